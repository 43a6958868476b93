package wolfwatt.control;

import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Grid;

/**
 * What the grid should carry in this cycle, as far as cost goes.
 *
 * <p>Between {@code lowKw} and {@code highKw} the grid takes the forecast's error and the assets
 * keep to the plan. Outside, the assets take it.
 *
 * @param peakKw the import above which the peak charge grows; infinite when there is none to defend
 */
record GridTarget(double lowKw, double highKw, double peakKw) {
  /** No sigma point of a small site lies further out. */
  private static final double HEDGE_SIGMAS = 2;

  /** The rule for when there is no plan. */
  static final GridTarget SELF_CONSUMPTION = new GridTarget(0, 0, Double.POSITIVE_INFINITY);

  /** Leaves the plant as it is, unless a limit is at stake. */
  static final GridTarget ANY =
      new GridTarget(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * A plan that puts the grid at a corner of its tariff (nothing, or the most it may take) does so
   * because a kilowatt-hour either side is a bad deal, so that corner is held.
   */
  static GridTarget of(Situation now, Plan plan, PlanStep step) {
    double peakKw = peakKw(now, plan);
    double capKw = Math.min(peakKw, now.site().grid().maxImportKw());
    double plannedKw = Numbers.orElse(Numbers.plausible(step.gridKw()), 0);
    double sigmaKw = Numbers.orElse(step.netLoadStdKw(), 0);
    double nearKw = Math.max(sigmaKw / 2, 1e-6 * now.scaleKw());
    if (Math.abs(plannedKw) <= nearKw || isHedge(now, step, plannedKw, sigmaKw)) {
      return new GridTarget(0, 0, peakKw);
    }
    if (plannedKw < 0) {
      return new GridTarget(Double.NEGATIVE_INFINITY, 0, peakKw);
    }
    return new GridTarget(
        plannedKw >= capKw - nearKw ? Math.min(plannedKw, capKw) : 0,
        Double.POSITIVE_INFINITY,
        peakKw);
  }

  /**
   * The plan takes the stores as fixed, so where they follow the load it leaves the grid a margin
   * for errors. Here the stores do take the errors, and need no such margin.
   */
  private static boolean isHedge(Situation now, PlanStep step, double plannedKw, double sigmaKw) {
    double storesKw =
        now.site().stores().stream().mapToDouble(store -> step.setpointKw(store.id())).sum();
    return Math.abs(plannedKw) <= HEDGE_SIGMAS * sigmaKw
        && Math.abs(storesKw) > Math.abs(plannedKw);
  }

  /** The charged peak is a mean, so an overshoot early in its window is paid back in the rest. */
  private static double peakKw(Situation now, Plan plan) {
    Grid grid = now.site().grid();
    if (now.weighted(grid.peakChargePerKw(), 0) == 0) {
      return Double.POSITIVE_INFINITY;
    }
    Snapshot.Peak peak = now.snapshot().peak();
    double freeKw = Math.max(plan.peakKw(), peak.monthKw());
    double leftKws = freeKw * Numbers.seconds(grid.peakWindow()) - 3600 * peak.windowKwh();
    double leftSeconds =
        Math.max(Numbers.seconds(peak.windowLeft()), Numbers.seconds(now.settings().cycle()));
    return Numbers.orElse(
        Numbers.clamp(leftKws / leftSeconds, 0, freeKw), Double.POSITIVE_INFINITY);
  }
}
