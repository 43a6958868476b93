package wolfwatt.plan.igwo;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;

/** A value that no plan for a problem can beat. It takes time, so dispatch first. */
public final class LowerBound {
  /** A gap that is not worth narrowing. */
  private static final double CLOSE_ENOUGH = 1e-3;

  /** How far a curve may be simplified, as a share of a step's cost. */
  private static final double TOLERANCE = 1e-4;

  private static final double LEAST_TOLERANCE = 1e-9;
  private static final int MOST_SPLITS = 12;

  /** How often the trading stores' prices are adjusted, at first and after each split. */
  private static final int FIRST_ADJUSTMENTS = 30;

  private static final int LATER_ADJUSTMENTS = 3;

  /** The first adjustment as a share of the usual price, and what is left of it after a miss. */
  private static final double FIRST_STRIDE = 0.2;

  private static final double STRIDE_AFTER_MISS = 0.8;

  /** Peaks from one power to another, a bound on the plans that have them, and its prices. */
  private record Range(double fromKw, double toKw, double bound, Prices prices) {}

  private final Terrain terrain;
  private final Model model;
  private final Schedule schedule;
  private final double objective;
  private final Relaxation relaxation;

  private LowerBound(Plan plan, Problem problem) {
    model = new Model(problem);
    terrain = Terrain.of(model, Optional.empty(), Deadline.none());
    schedule = Schedule.of(problem.site(), plan);
    objective = plan.score().objective();
    double stepCost = terrain.scale().stepCost();
    double tolerance =
        Math.max(
            LEAST_TOLERANCE * stepCost,
            TOLERANCE * Math.min(stepCost, Math.abs(objective) / model.steps()));
    relaxation =
        new Relaxation(terrain, exactGenerators(), new Reservoir(model, exactStore()), tolerance);
  }

  /**
   * The solver's plan with its lower bound, and so its {@link Plan#gap}; or the plan as it was, if
   * the thread is interrupted.
   */
  public static Plan addTo(Plan plan, Problem problem) {
    double bound = new LowerBound(plan, problem).find();
    return Double.isFinite(bound) ? plan.withLowerBound(bound) : plan;
  }

  private double find() {
    Prices prices = Prices.of(model, Polish.of(terrain, schedule).map(Polish::strict));
    PriorityQueue<Range> ranges = new PriorityQueue<>(Comparator.comparingDouble(Range::bound));
    ranges.add(
        tightened(
            new Range(
                terrain.freePeakKw(), terrain.highestPeakKw(), Double.NEGATIVE_INFINITY, prices),
            FIRST_ADJUSTMENTS));
    for (int split = 0;
        split < MOST_SPLITS && model.peakCostPerKw() > 0 && !isClose(ranges.element().bound());
        split++) {
      Range whole = ranges.remove();
      double middleKw = (whole.fromKw() + whole.toKw()) / 2;
      ranges.add(
          tightened(
              new Range(whole.fromKw(), middleKw, whole.bound(), whole.prices()),
              LATER_ADJUSTMENTS));
      ranges.add(
          tightened(
              new Range(middleKw, whole.toKw(), whole.bound(), whole.prices()), LATER_ADJUSTMENTS));
    }
    return Math.min(objective, ranges.element().bound());
  }

  private Range tightened(Range range, int adjustments) {
    Range best = range;
    Prices prices = range.prices();
    double stride = FIRST_STRIDE * terrain.scale().costPerKw() / model.stepHours();
    for (int i = 0; ; i++) {
      Relaxation.Outcome outcome =
          relaxation.solve(prices, range.fromKw(), range.toKw(), objective);
      if (outcome.bound() > best.bound()) {
        best = new Range(range.fromKw(), range.toKw(), outcome.bound(), prices);
      } else {
        stride *= STRIDE_AFTER_MISS;
      }
      if (i == adjustments
          || model.stores() < 2
          || outcome.risesKwh().isEmpty()
          || isClose(best.bound())) {
        return best;
      }
      prices = prices.adjusted(model, outcome.risesKwh().get(), stride);
    }
  }

  private boolean isClose(double bound) {
    return objective - bound <= CLOSE_ENOUGH * Math.abs(objective);
  }

  /** Those that the plan switches at the greatest cost, then those that it runs most. */
  private int[] exactGenerators() {
    Comparator<Integer> bySwitching = Comparator.comparingDouble(this::switchingCost);
    return IntStream.range(0, model.generators())
        .boxed()
        .sorted(bySwitching.reversed().thenComparingDouble(model::generatorCostPerKw))
        .limit(Sweep.MOST_GENERATORS)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  private double switchingCost(int generator) {
    boolean wasOn = model.commitment(generator).initiallyOn();
    double sum = 0;
    for (double kw : schedule.generatorsKw()[generator]) {
      sum += Commitment.isOn(kw) == wasOn ? 0 : model.switchCost(generator, !wasOn);
      wasOn = Commitment.isOn(kw);
    }
    return sum;
  }

  /** The most powerful one, which would gain most from trading without a band. */
  private int[] exactStore() {
    return IntStream.range(0, model.stores())
        .boxed()
        .max(Comparator.comparingDouble(s -> model.corridor(s).store().maxDischargeKw()))
        .stream()
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
