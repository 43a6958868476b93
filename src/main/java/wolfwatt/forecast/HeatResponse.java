package wolfwatt.forecast;

/** A load profile, shifted by how much warmer or colder it is than usual at that time of day. */
final class HeatResponse implements Estimator {
  private static final double MEMORY_DAYS = 20;

  /** Keeps the slope near 0 until the temperature has varied, in squared kelvins. */
  private static final double DAMPING = 1;

  private final Estimator profile;
  private final FadingMean[] usualC;
  private final FadingMean covariance;
  private final FadingMean variance;

  HeatResponse(Cadence cadence, Estimator profile) {
    this.profile = profile;
    usualC = cadence.meansBySlot(MEMORY_DAYS);
    covariance = cadence.mean(MEMORY_DAYS);
    variance = cadence.mean(MEMORY_DAYS);
  }

  @Override
  public double estimateKw(Moment moment) {
    double kwPerK = covariance.mean() / (variance.mean() + DAMPING);
    return profile.estimateKw(moment) + kwPerK * warmerK(moment);
  }

  @Override
  public void learn(Moment moment, double powerKw) {
    if (Double.isNaN(moment.temperatureC())) {
      return;
    }
    double product = warmerK(moment) * (powerKw - profile.estimateKw(moment));
    if (!Double.isNaN(product)) {
      covariance.add(product);
      variance.add(warmerK(moment) * warmerK(moment));
    }
    profile.learn(moment, powerKw);
    usualC[moment.clockSlot()].add(moment.temperatureC());
  }

  private double warmerK(Moment moment) {
    return moment.temperatureC() - usualC[moment.clockSlot()].mean();
  }
}
