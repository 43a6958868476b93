package wolfwatt.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A schedule with what the model expects of it.
 *
 * @param peakKw the import up to which the plan has already reckoned with the peak charge: its own
 *     highest import, or the free peak if that is higher
 * @param origin how a solver found it; empty for a schedule that was only evaluated
 */
public record Plan(
    Duration step, List<PlanStep> steps, Score score, double peakKw, Optional<Origin> origin) {

  /** Keeps the gap meaningful where the objective is 0. */
  private static final double LEAST_SIZE = 0.01;

  /** The solver's run, and the bound on the optimum once it is known. */
  public record Origin(String solver, long seed, double solveMs, OptionalDouble lowerBound) {}

  public Plan {
    steps = List.copyOf(steps);
  }

  public Instant start() {
    return steps.get(0).time();
  }

  public Instant end() {
    return start().plus(step.multipliedBy(steps.size()));
  }

  /** The step in force at a time; empty outside the horizon. */
  public Optional<PlanStep> at(Instant time) {
    return time.isBefore(start()) || !time.isBefore(end())
        ? Optional.empty()
        : Optional.of(
            steps.get((int) (Duration.between(start(), time).toMillis() / step.toMillis())));
  }

  /** This plan as the result of a solver's run. */
  public Plan foundBy(String solver, long seed, double solveMs) {
    Origin run = new Origin(solver, seed, solveMs, OptionalDouble.empty());
    return new Plan(step, steps, score, peakKw, Optional.of(run));
  }

  /** This plan with a bound on the optimum, if a solver found it. */
  public Plan withLowerBound(double bound) {
    Optional<Origin> bounded =
        origin.map(
            run -> new Origin(run.solver(), run.seed(), run.solveMs(), OptionalDouble.of(bound)));
    return new Plan(step, steps, score, peakKw, bounded);
  }

  /**
   * How far the objective may lie above the optimum, as a share of it; empty until the bound is
   * known.
   */
  public OptionalDouble gap() {
    if (origin.isEmpty() || origin.get().lowerBound().isEmpty()) {
      return OptionalDouble.empty();
    }
    double bound = origin.get().lowerBound().getAsDouble();
    double size = Math.max(LEAST_SIZE, Math.abs(score.objective()));
    return OptionalDouble.of(Math.max(0, score.objective() - bound) / size);
  }
}
