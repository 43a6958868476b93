package wolfwatt.plan.igwo;

import java.time.Duration;
import java.util.Optional;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Solver;

/** Runs the default solver with no deadline to speak of. */
final class Solves {
  static final Duration AMPLE = Duration.ofHours(1);

  private Solves() {}

  static Solver.Options options(long seed) {
    return new Solver.Options(seed, AMPLE, 1, Optional.empty());
  }

  static Plan plan(Problem problem) {
    return new IgwoSolver().solve(problem, options(1));
  }

  static Plan replan(Problem problem, Plan previous) {
    return new IgwoSolver().solve(problem, new Solver.Options(2, AMPLE, 1, Optional.of(previous)));
  }

  static double bound(Plan plan, Problem problem) {
    return LowerBound.addTo(plan, problem).origin().orElseThrow().lowerBound().orElseThrow();
  }

  static double[] powersKw(Plan plan, String assetId) {
    return plan.steps().stream().mapToDouble(step -> step.setpointKw(assetId)).toArray();
  }

  static double[] gridKw(Plan plan) {
    return plan.steps().stream().mapToDouble(PlanStep::gridKw).toArray();
  }
}
