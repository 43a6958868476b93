package wolfwatt.forecast;

/** Irradiance times the recent yield for the time of day, which takes in tilt and shade. */
final class SolarYield implements Estimator {
  private static final double MEMORY_DAYS = 10;

  /** What a typical array gives per W/m², as a share of its rating. */
  private static final double TYPICAL_YIELD = 0.8 / 1000;

  /** A slot's own yield counts half once it has seen this irradiance for one day. */
  private static final double TRUSTED_W_M2 = 200;

  private final double ratedKw;
  private final FadingMean[] slotKw;
  private final FadingMean[] slotWm2;
  private final FadingMean allKw;
  private final FadingMean allWm2;

  /** {@code ratedKw} serves until the sun has shone; NaN when it is unknown. */
  SolarYield(Cadence cadence, double ratedKw) {
    this.ratedKw = ratedKw;
    slotKw = cadence.meansBySlot(MEMORY_DAYS);
    slotWm2 = cadence.meansBySlot(MEMORY_DAYS);
    allKw = cadence.mean(MEMORY_DAYS);
    allWm2 = cadence.mean(MEMORY_DAYS);
  }

  @Override
  public double estimateKw(Moment moment) {
    if (moment.irradianceWm2() <= 0) {
      return 0;
    }
    double overall = allWm2.mean() > 1 ? allKw.mean() / allWm2.mean() : ratedKw * TYPICAL_YIELD;
    int slot = moment.sunSlot();
    return moment.irradianceWm2()
        * slotKw[slot].meanWith(overall * TRUSTED_W_M2, 1)
        / slotWm2[slot].meanWith(TRUSTED_W_M2, 1);
  }

  @Override
  public void learn(Moment moment, double powerKw) {
    if (moment.irradianceWm2() >= 0) {
      slotKw[moment.sunSlot()].add(powerKw);
      slotWm2[moment.sunSlot()].add(moment.irradianceWm2());
      allKw.add(powerKw);
      allWm2.add(moment.irradianceWm2());
    }
  }
}
