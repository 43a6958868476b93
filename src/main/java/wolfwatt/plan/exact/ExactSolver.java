package wolfwatt.plan.exact;

import java.time.Duration;
import wolfwatt.input.Durations;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Solver;
import wolfwatt.plan.exact.NativeRun.Solution;

/**
 * Solves the model as a mixed-integer programme, on one thread. Its plans carry their bound.
 *
 * @param gap the search ends once the plan is proven within this share of the optimum
 */
public record ExactSolver(Engine engine, double gap) implements Solver {
  public static final String NAME = "exact";

  /** Small enough that the plan is the optimum to six digits. */
  public static final double PROOF_GAP = 1e-6;

  /** The programme in CPLEX LP format, which needs no native library. */
  public static String lpFile(Problem problem) {
    return LpFormat.write(new Formulation(new Model(problem)).programme());
  }

  /**
   * The time reported leaves out the loading of the native library.
   *
   * @throws OrTools.UnavailableException where the native library is missing
   * @throws OutOfTimeException if the deadline passes before there is any plan
   */
  @Override
  public Plan solve(Problem problem, Options options) {
    OrTools.load();
    long began = System.nanoTime();
    Model model = new Model(problem);
    Formulation formulation = new Formulation(model);
    Duration left = options.deadline().minusNanos(System.nanoTime() - began);
    Solution solution =
        NativeRun.solve(formulation.programme(), engine, gap, left)
            .orElseThrow(() -> new OutOfTimeException(engine, options.deadline()));
    Plan plan =
        model
            .evaluate(formulation.schedule(solution.values()))
            .foundBy(NAME, options.seed(), (System.nanoTime() - began) / 1e6);
    return solution.lowerBound().isEmpty()
        ? plan
        : plan.withLowerBound(
            Math.min(solution.lowerBound().getAsDouble(), plan.score().objective()));
  }

  /** The engine had no plan to give when its time was up. */
  public static final class OutOfTimeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private OutOfTimeException(Engine engine, Duration limit) {
      super(
          engine
              + " gave no plan within "
              + Durations.format(limit)
              + "; allow more time or a wider gap");
    }
  }
}
