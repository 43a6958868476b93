package wolfwatt.forecast;

import wolfwatt.forecast.Residuals.Signal;

/** Fading least squares for one lead time: how much of a {@link Signal} is still there by then. */
final class LeadFit {
  /** Draws the shares towards 0 as much as this many steps without a signal would. */
  private static final double DOUBT_STEPS = 8;

  private final double keep;
  private double count;
  private double scaleSquares;
  private double latestSquares;
  private double driftSquares;
  private double latestByDrift;
  private double latestByError;
  private double driftByError;
  private double missSquares;
  private double latestShare;
  private double driftShare;

  LeadFit(double memorySteps) {
    keep = Math.exp(-1 / memorySteps);
  }

  void add(double scaleKw, Signal signal, double errorKw) {
    // Scored before it is fitted, so that the spread is that of true forecasts.
    double missKw = errorKw - scaleKw * correction(signal);
    double latestKw = scaleKw * signal.latest();
    double driftKw = scaleKw * signal.drift();
    count = keep * count + 1;
    missSquares = keep * missSquares + missKw * missKw;
    scaleSquares = keep * scaleSquares + scaleKw * scaleKw;
    latestSquares = keep * latestSquares + latestKw * latestKw;
    driftSquares = keep * driftSquares + driftKw * driftKw;
    latestByDrift = keep * latestByDrift + latestKw * driftKw;
    latestByError = keep * latestByError + latestKw * errorKw;
    driftByError = keep * driftByError + driftKw * errorKw;
    solve();
  }

  double correction(Signal signal) {
    return latestShare * signal.latest() + driftShare * signal.drift();
  }

  double count() {
    return count;
  }

  /** The error left after correction, as a share of the usual error. */
  double relativeError() {
    return Math.sqrt(missSquares / scaleSquares);
  }

  double rmsKw() {
    return Math.sqrt(missSquares / count);
  }

  private void solve() {
    double doubt = DOUBT_STEPS * scaleSquares / count;
    double latest = latestSquares + doubt;
    double drift = driftSquares + doubt;
    double determinant = latest * drift - latestByDrift * latestByDrift;
    if (determinant > 0) {
      latestShare = (drift * latestByError - latestByDrift * driftByError) / determinant;
      driftShare = (latest * driftByError - latestByDrift * latestByError) / determinant;
    }
  }
}
