package wolfwatt.operation;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import wolfwatt.forecast.ForecastError;
import wolfwatt.forecast.Forecaster;
import wolfwatt.forecast.Observation;
import wolfwatt.forecast.Outlook;
import wolfwatt.operation.PeakAdvisor.Advice;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Conditions.Reserve;
import wolfwatt.plan.Forecast;
import wolfwatt.plan.Problem;
import wolfwatt.series.Columns;
import wolfwatt.series.Table;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;

/** Poses each problem of a rolling plan, for the daemon and the backtest alike. */
public final class Strategist {
  /** How much history is worth replaying after a restart. */
  public static final Duration MEMORY = Duration.ofDays(60);

  private final OperationSettings settings;
  private final Forecaster forecaster;
  private final RecentDays days;
  private final PeakAdvisor advisor;

  public Strategist(Site site, OperationSettings settings) {
    this.settings = settings;
    forecaster = new Forecaster(site);
    days = new RecentDays(site.planning().step(), MEMORY);
    advisor = new PeakAdvisor(days);
  }

  /** Takes in a finished planning step. Steps come in order, and may have gaps between them. */
  public synchronized void learn(Observation step) {
    double netKw = forecaster.learn(step);
    days.add(step.start(), step.measured(Columns.LOAD_KW), netKw, step.announced(Columns.PRICE));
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
    Planning planning = site.planning();
    Outlook outlook = forecaster.predict(start, planning.steps(), sources, present);
    Forecast forecast =
        Prices.settled(new Forecast(start, planning.step(), planning.steps(), outlook.columns()));
    Horizon horizon = new Horizon(site, forecast, outlook.sigmasKw());

    double leastTargetKw = Math.max(plant.freePeakKw(), settings.peakTargetKw().orElse(0));
    Advice advice = new Advice(leastTargetKw, 0, 0);
    if (paysForPeaks(site) && Reservoir.of(site, plant).capacityKwh() > 0) {
      advice = advisor.advise(site, horizon, with(plant, leastTargetKw, Reserve.NONE));
    }
    double targetKw = settings.peakTargetKw().isPresent() ? leastTargetKw : advice.targetKw();
    Problem problem =
        new Problem(
            Prices.withEndValues(site, horizon, advice.valuePerKwh()),
            Spread.addTo(forecast, site, plant, horizon, outlook.sigmasKw()),
            with(plant, targetKw, reserve(site, plant, horizon, advice)));
    return new RollingProblem(problem, outlook.estimatedFrom());
  }

  public synchronized boolean knowsLoad() {
    return forecaster.knowsLoad();
  }

  /** The forecast errors measured so far. */
  public synchronized List<ForecastError> errors() {
    return forecaster.errors();
  }

  private Reserve reserve(Site site, Conditions plant, Horizon horizon, Advice advice) {
    double weekLoadKw = days.weekLoadKw(horizon.start());
    Reserves reserves =
        new Reserves(
            site, plant, horizon, Double.isNaN(weekLoadKw) ? horizon.meanLoadKw() : weekLoadKw);
    if (settings.reserveKwh().isPresent()) {
      return reserves.wanted(settings.reserveKwh().getAsDouble());
    }
    Reserve forSupply = reserves.forSupply();
    Reserve forPeak = paysForPeaks(site) ? reserves.forPeak(advice.reserveKwh()) : Reserve.NONE;
    return forPeak.energyKwh() > forSupply.energyKwh() ? forPeak : forSupply;
  }

  private static boolean paysForPeaks(Site site) {
    return site.grid().peakChargePerKw() > 0
        && site.grid().maxImportKw() > 0
        && site.planning().weights().cost() > 0;
  }

  private static Conditions with(Conditions plant, double freePeakKw, Reserve reserve) {
    return new Conditions(
        plant.levelsKwh(), plant.generators(), freePeakKw, plant.holds(), reserve);
  }
}
