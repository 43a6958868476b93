package wolfwatt.forecast;

import java.util.function.ToIntFunction;

/** The recent mean for the time of day. */
final class DailyProfile implements Estimator {
  private static final double MEMORY_DAYS = 30;

  private final FadingMean[] meansKw;
  private final ToIntFunction<Moment> slot;

  DailyProfile(Cadence cadence, ToIntFunction<Moment> slot) {
    this.meansKw = cadence.meansBySlot(MEMORY_DAYS);
    this.slot = slot;
  }

  @Override
  public double estimateKw(Moment moment) {
    return meansKw[slot.applyAsInt(moment)].mean();
  }

  @Override
  public void learn(Moment moment, double powerKw) {
    meansKw[slot.applyAsInt(moment)].add(powerKw);
  }
}
