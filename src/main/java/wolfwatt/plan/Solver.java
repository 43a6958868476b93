package wolfwatt.plan;

import java.time.Duration;
import java.util.Optional;

/** A way to make a plan. */
public interface Solver {
  /**
   * What a run may use.
   *
   * @param deadline after which the best plan so far is returned
   * @param previous the plan in force, to start from and stay near
   */
  record Options(long seed, Duration deadline, int threads, Optional<Plan> previous) {}

  Plan solve(Problem problem, Options options);
}
