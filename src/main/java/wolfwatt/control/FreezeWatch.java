package wolfwatt.control;

/**
 * Notices a gauge that stays put when it should have moved by several of its own steps.
 *
 * @param stepSize the smallest change that the gauge has ever shown
 * @param owed how far it should have moved since it last did
 * @param stillCycles for how many cycles it has not moved
 * @param overdueCycles for how many cycles that has been too far
 */
record FreezeWatch(
    double value,
    double stepSize,
    double owed,
    long stillCycles,
    long overdueCycles,
    boolean isFrozen) {
  static final FreezeWatch NEW =
      new FreezeWatch(Double.NaN, Double.POSITIVE_INFINITY, 0, 0, 0, false);

  private static final int SEVERAL_STEPS = 4;

  /**
   * Takes the next reading.
   *
   * @param expectedChange what other meters say that it has moved by since the last
   * @param coarsestStep the largest step that such a gauge is likely to have
   */
  FreezeWatch observe(
      double reading, double expectedChange, double coarsestStep, long patienceCycles) {
    if (Double.isNaN(reading)) {
      return this;
    }
    if (reading != value) {
      double change = Numbers.orElse(Math.abs(reading - value), stepSize);
      return new FreezeWatch(reading, Math.min(stepSize, change), 0, 0, 0, false);
    }
    double nowOwed = owed + expectedChange;
    // A fine gauge is still allowed the error of the meters that it is judged by.
    double allowed =
        SEVERAL_STEPS * Numbers.clamp(stepSize, coarsestStep / SEVERAL_STEPS, coarsestStep);
    long overdue = Math.abs(nowOwed) > allowed ? overdueCycles + 1 : 0;
    return new FreezeWatch(
        value, stepSize, nowOwed, stillCycles + 1, overdue, isFrozen || overdue > patienceCycles);
  }
}
