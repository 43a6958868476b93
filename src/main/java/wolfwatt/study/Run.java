package wolfwatt.study;

import java.util.List;
import java.util.stream.IntStream;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.Score;
import wolfwatt.plan.paper.SetpointLandscape;
import wolfwatt.search.Algorithm;
import wolfwatt.search.Result;
import wolfwatt.search.Settings;

/**
 * One algorithm's attempt at one case with one seed.
 *
 * @param curve the best objective at each of {@link #checkpoints}; empty for the product's solver
 */
record Run(long seed, Schedule schedule, Score score, double cpuMs, List<Double> curve) {
  private static final int CURVE_STRETCHES = 100;

  private record Found(Plan plan, List<Double> curve) {}

  static Run of(Problem problem, Contender contender, long seed, Budget budget) {
    Timed<Found> found =
        Timed.of(
            () ->
                contender
                    .search()
                    .map(algorithm -> search(problem, algorithm, seed, budget))
                    .orElseGet(() -> new Found(Plans.igwo(problem, seed), List.of())));
    Plan plan = found.value().plan();
    return new Run(
        seed,
        Schedule.of(problem.site(), plan),
        plan.score(),
        found.cpuMs(),
        found.value().curve());
  }

  private static Found search(Problem problem, Algorithm algorithm, long seed, Budget budget) {
    SetpointLandscape landscape = new SetpointLandscape(new Model(problem));
    Result result =
        algorithm.minimise(landscape, Settings.of(budget.agents(), budget.iterations(), seed));
    return new Found(
        landscape.plan(result.best().genes()),
        checkpoints(budget).mapToObj(result.curve()::get).toList());
  }

  /** The iterations at which a curve is kept. */
  static IntStream checkpoints(Budget budget) {
    return IntStream.rangeClosed(0, CURVE_STRETCHES)
        .map(i -> i * budget.iterations() / CURVE_STRETCHES)
        .distinct();
  }

  double objective() {
    return score.objective();
  }
}
