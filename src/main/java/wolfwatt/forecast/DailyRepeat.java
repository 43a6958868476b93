package wolfwatt.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Fills a price's gaps with the last value known for the same time of day. */
final class DailyRepeat {
  private final double[] bySlot;
  private double latest = Double.NaN;

  DailyRepeat(Cadence cadence) {
    bySlot = new double[cadence.slots()];
    Arrays.fill(bySlot, Double.NaN);
  }

  void learn(Moment moment, double value) {
    if (!Double.isNaN(value)) {
      bySlot[moment.clockSlot()] = value;
      latest = value;
    }
  }

  /**
   * The values with their gaps filled, which are NaN only if no value was ever known.
   *
   * @param dayBefore what the sources still say of the day before each step
   */
  double[] fill(List<Moment> moments, double[] values, double[] dayBefore) {
    double[] known = bySlot.clone();
    double usual =
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(dayBefore))
            .filter(Double::isFinite)
            .average()
            .orElse(latest);
    double[] filled = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int slot = moments.get(i).clockSlot();
      filled[i] = firstKnown(values[i], known[slot], dayBefore[i], usual);
      if (!Double.isNaN(values[i])) {
        known[slot] = values[i];
      }
    }
    return filled;
  }

  private static double firstKnown(double... values) {
    return Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(Double.NaN);
  }
}
