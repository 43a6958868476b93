package wolfwatt.forecast;

/** A turbine's recent output at each whole wind speed, with straight lines between. */
final class PowerCurve implements Estimator {
  private static final int TOP_SPEED_M_S = 30;
  private static final double MEMORY_DAYS_AT_EACH_SPEED = 6;
  private static final double TYPICAL_CUT_IN_M_S = 3;
  private static final double TYPICAL_RATED_M_S = 12;

  private final double ratedKw;
  private final FadingMean[] outputsKw;

  /** {@code ratedKw} serves for speeds not yet seen; NaN when it is unknown. */
  PowerCurve(Cadence cadence, double ratedKw) {
    this.ratedKw = ratedKw;
    outputsKw =
        FadingMean.array(TOP_SPEED_M_S + 2, MEMORY_DAYS_AT_EACH_SPEED * cadence.stepsPerDay());
  }

  @Override
  public double estimateKw(Moment moment) {
    if (!(moment.windSpeedMs() >= 0)) {
      return Double.NaN;
    }
    double speed = Math.min(moment.windSpeedMs(), TOP_SPEED_M_S);
    int below = (int) speed;
    return (below + 1 - speed) * atKw(below) + (speed - below) * atKw(below + 1);
  }

  @Override
  public void learn(Moment moment, double powerKw) {
    if (moment.windSpeedMs() >= 0) {
      double speed = Math.min(moment.windSpeedMs(), TOP_SPEED_M_S);
      int below = (int) speed;
      outputsKw[below].add(powerKw, below + 1 - speed);
      outputsKw[below + 1].add(powerKw, speed - below);
    }
  }

  private double atKw(int speed) {
    if (outputsKw[speed].count() >= 1) {
      return outputsKw[speed].mean();
    }
    if (speed <= TYPICAL_CUT_IN_M_S) {
      return 0;
    }
    double share = (speed - TYPICAL_CUT_IN_M_S) / (TYPICAL_RATED_M_S - TYPICAL_CUT_IN_M_S);
    return Double.isNaN(ratedKw) ? atKw(speed - 1) : ratedKw * Math.min(1, share * share);
  }
}
