package wolfwatt.plan;

import wolfwatt.site.Store;

/**
 * What a store may do in each step. This is its band and rating, except while it is held or is
 * returning to its band: then it only moves towards the band, and no slower than it safely can.
 * Whatever level it has within the corridor, some allowed power keeps it there in the next step.
 */
public final class Corridor {
  private final Store store;
  private final double hours;
  private final double initialKwh;
  private final int heldSteps;
  private final double[] floorsKwh;
  private final double[] ceilingsKwh;
  private final double[] minKw;
  private final double[] maxKw;

  /** Takes from the headroom whatever the store needs to return to its band. */
  Corridor(Store store, Problem problem, Headroom headroom) {
    Forecast forecast = problem.forecast();
    Conditions.Hold hold = problem.conditions().holds().get(store.id());
    this.store = store;
    hours = forecast.stepHours();
    initialKwh = problem.initialKwh(store);
    heldSteps = hold == null ? 0 : forecast.stepsBefore(hold.until());
    floorsKwh = new double[forecast.steps()];
    ceilingsKwh = new double[forecast.steps()];
    minKw = new double[forecast.steps()];
    maxKw = new double[forecast.steps()];
    double levelKwh = initialKwh;
    for (int step = 0; step < forecast.steps(); step++) {
      levelKwh =
          hold != null && step < heldSteps
              ? hold(step, levelKwh, hold.powerKw())
              : release(step, levelKwh, headroom);
    }
  }

  private double hold(int step, double levelKwh, double wantedKw) {
    double mostKw =
        Math.min(store.maxDischargeKw(), Math.max(0, powerKwTo(store.minKwh(), levelKwh)));
    double leastKw =
        Math.max(-store.maxChargeKw(), Math.min(0, powerKwTo(store.maxKwh(), levelKwh)));
    double powerKw = Math.max(leastKw, Math.min(mostKw, wantedKw));
    double nextKwh = levelKwh + store.levelChangeKwh(powerKw, hours);
    double insideKwh =
        Math.max(
            Math.min(levelKwh, store.minKwh()),
            Math.min(Math.max(levelKwh, store.maxKwh()), nextKwh));
    minKw[step] = powerKw;
    maxKw[step] = powerKw;
    floorsKwh[step] = insideKwh;
    ceilingsKwh[step] = insideKwh;
    return insideKwh;
  }

  /** Returns the level of the slowest return allowed. */
  private double release(int step, double levelKwh, Headroom headroom) {
    minKw[step] = levelKwh > store.maxKwh() ? 0 : -store.maxChargeKw();
    maxKw[step] = levelKwh < store.minKwh() ? 0 : store.maxDischargeKw();
    double nextKwh = Math.max(store.minKwh(), Math.min(store.maxKwh(), levelKwh));
    if (nextKwh != levelKwh) {
      double neededKw = powerKwTo(nextKwh, levelKwh);
      double powerKw = headroom.take(step, Math.max(minKw[step], Math.min(maxKw[step], neededKw)));
      nextKwh = powerKw == neededKw ? nextKwh : levelKwh + store.levelChangeKwh(powerKw, hours);
    }
    floorsKwh[step] = Math.min(store.minKwh(), nextKwh);
    ceilingsKwh[step] = Math.max(store.maxKwh(), nextKwh);
    return nextKwh;
  }

  private double powerKwTo(double targetKwh, double levelKwh) {
    return store.powerKwFor(targetKwh - levelKwh, hours);
  }

  public Store store() {
    return store;
  }

  public double initialKwh() {
    return initialKwh;
  }

  /** In how many steps from the start a hold fixes its power. */
  public int heldSteps() {
    return heldSteps;
  }

  /** The lowest level at a step's end. */
  public double floorKwh(int step) {
    return floorsKwh[step];
  }

  /** The highest level at a step's end. */
  public double ceilingKwh(int step) {
    return ceilingsKwh[step];
  }

  /** The lowest power, which is negative if it may charge. */
  public double minKw(int step) {
    return minKw[step];
  }

  public double maxKw(int step) {
    return maxKw[step];
  }

  /** The allowed power that is nearest to the wanted one, from a level at the step's start. */
  public double nearestKw(int step, double levelKwh, double wantedKw) {
    double inBandKw =
        Math.max(
            powerKwTo(ceilingsKwh[step], levelKwh),
            Math.min(powerKwTo(floorsKwh[step], levelKwh), wantedKw));
    return Math.max(minKw[step], Math.min(maxKw[step], inBandKw)) + 0.0; // Never −0.
  }
}
