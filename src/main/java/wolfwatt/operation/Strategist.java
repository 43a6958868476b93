package wolfwatt.operation;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import wolfwatt.forecast.ForecastError;
import wolfwatt.forecast.Forecaster;
import wolfwatt.forecast.Observation;
import wolfwatt.forecast.Outlook;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Forecast;
import wolfwatt.plan.Problem;
import wolfwatt.series.Columns;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/** Poses each problem of a rolling plan, for the daemon and the backtest alike. */
public final class Strategist {
  /** How much history is worth replaying after a restart. */
  public static final Duration MEMORY = Duration.ofDays(60);

  private final Forecaster forecaster;

  public Strategist(Site site, OperationSettings settings) {
    forecaster = new Forecaster(site);
  }

  /** Takes in a finished planning step. Steps come in order, and may have gaps between them. */
  public synchronized void learn(Observation step) {
    forecaster.learn(step);
  }

  /**
   * The problem that starts with the step that holds {@code now}.
   *
   * @param site the site as it stands now, which may be islanded or have other weights or floors
   * @param present what the meters show now
   * @param plant levels, timers and holds, with the month's peak so far as the free peak
   */
  public synchronized RollingProblem pose(
      Instant now, Site site, Table sources, Observation present, Conditions plant) {
    Instant start = Forecaster.stepStart(site, now);
    int steps = site.planning().steps();
    Outlook outlook = forecaster.predict(start, steps, sources, present);
    Forecast forecast = new Forecast(start, site.planning().step(), steps, outlook.columns());
    if (Double.isNaN(forecast.value(Columns.PRICE, 0))) {
      double[] flat = new double[steps];
      Arrays.fill(flat, 0.1);
      forecast = forecast.with(Columns.PRICE, flat);
    }
    return new RollingProblem(new Problem(site, forecast, plant), outlook.estimatedFrom());
  }

  /** The forecast errors measured so far. */
  public synchronized List<ForecastError> errors() {
    return forecaster.errors();
  }
}
