package wolfwatt.study;

import java.time.Duration;
import java.util.Optional;
import java.util.function.UnaryOperator;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Solver;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;

/** The product's plans for variations of a problem. */
final class Plans {
  /** Never met, as a deadline would make results depend on the machine. */
  private static final Duration NO_DEADLINE = Duration.ofDays(1);

  private Plans() {}

  static Problem with(Problem problem, UnaryOperator<Planning> change) {
    Site site = problem.site().withPlanning(change.apply(problem.site().planning()));
    return new Problem(site, problem.forecast(), problem.conditions());
  }

  /** On the calling thread alone. */
  static Plan igwo(Problem problem, long seed) {
    return new IgwoSolver()
        .solve(problem, new Solver.Options(seed, NO_DEADLINE, 1, Optional.empty()));
  }
}
