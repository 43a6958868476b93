package wolfwatt.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Notices a gauge that stays put when it should have moved by several of its own steps.
 *
 * @param recent its last few readings, newest last
 * @param stepSize the smallest change that it has ever shown
 * @param owed how far other meters say that it should have moved since it last did
 * @param lead what it may have shown already, before those meters caught up
 * @param overdueCycles for how many cycles it has owed too much
 */
record FreezeWatch(
    List<Double> recent,
    double stepSize,
    double owed,
    Lead lead,
    long overdueCycles,
    boolean isFrozen) {
  static final FreezeWatch NEW =
      new FreezeWatch(List.of(), Double.POSITIVE_INFINITY, 0, new Lead(0, 0), 0, false);

  private static final int SEVERAL_STEPS = 4;

  /** The furthest that the gauge fell and rose to its present value, within the meters' lag. */
  record Lead(double fall, double rise) {}

  /** Its last known reading, or NaN. */
  double value() {
    return recent.isEmpty() ? Double.NaN : recent.get(recent.size() - 1);
  }

  /**
   * Takes the next reading.
   *
   * @param expectedChange what other meters say that it has moved by since the last
   * @param coarsestStep the largest step that such a gauge is likely to have
   */
  FreezeWatch observe(double reading, double expectedChange, double coarsestStep, int lagCycles) {
    if (Double.isNaN(reading)) {
      return this;
    }
    List<Double> readings =
        new ArrayList<>(recent.subList(Math.max(0, recent.size() - lagCycles), recent.size()));
    readings.add(reading);
    if (reading != value()) {
      double change = Numbers.orElse(Math.abs(reading - value()), stepSize);
      Lead shown =
          new Lead(reading - Collections.max(readings), reading - Collections.min(readings));
      return new FreezeWatch(readings, Math.min(stepSize, change), 0, shown, 0, false);
    }
    double nowOwed = owed + expectedChange;
    double unexplained = nowOwed - Numbers.clamp(nowOwed, lead.fall(), lead.rise());
    // A fine gauge is still allowed the error of the meters that it is judged by.
    double allowed =
        SEVERAL_STEPS * Numbers.clamp(stepSize, coarsestStep / SEVERAL_STEPS, coarsestStep);
    long overdue = Math.abs(unexplained) > allowed ? overdueCycles + 1 : 0;
    return new FreezeWatch(
        readings, stepSize, nowOwed, lead, overdue, isFrozen || overdue > Math.max(lagCycles, 2));
  }
}
