package wolfwatt.metrics;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import wolfwatt.forecast.ForecastError;
import wolfwatt.forecast.source.SourceHealth;
import wolfwatt.input.Durations;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Score;
import wolfwatt.site.Site;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Status;

/** The plan, and the forecasts that it rests on. */
final class PlannerMeters {
  private static final Duration SHORTEST_LEAD = Duration.ofHours(1);

  private PlannerMeters() {}

  static void put(Meters site, Status status) {
    Optional<Plan> plan = status.plan().map(PlanInForce::plan);
    Optional<Score> score = plan.map(Plan::score);
    site.put(
        Metric.PLAN_AGE_SECONDS,
        -secondsUntil(status.plan().map(PlanInForce::madeAt), status.time()));
    site.put(
        Metric.PLAN_GAP_RATIO, plan.map(made -> made.gap().orElse(Double.NaN)).orElse(Double.NaN));
    site.put(
        Metric.PLAN_SOLVE_SECONDS,
        plan.flatMap(Plan::origin).map(run -> run.solveMs() / 1000).orElse(Double.NaN));
    site.put(Metric.PLAN_COST, score.map(Score::cost).orElse(Double.NaN));
    site.putKg(Metric.PLAN_EMISSIONS_GRAMS, score.map(Score::emissionsKg).orElse(Double.NaN));
    site.put(Metric.PLANS_TOTAL, (double) status.activity().plans());
    site.put(Metric.PLAN_FAILURES_TOTAL, (double) status.activity().failedPlans());
    putForecastErrors(site, status);
    for (SourceHealth source : status.sources()) {
      Meters meters = site.labelled("source", source.name());
      meters.putFlag(
          Metric.FORECAST_SOURCE_UP, source.error().isEmpty() && source.lastSuccess().isPresent());
      meters.put(
          Metric.FORECAST_SOURCE_AGE_SECONDS, -secondsUntil(source.lastSuccess(), status.time()));
      meters.put(
          Metric.FORECAST_SOURCE_COVERAGE_SECONDS,
          secondsUntil(source.coveredUntil(), status.time()));
    }
  }

  private static void putForecastErrors(Meters site, Status status) {
    Set<String> unmeasured = new HashSet<>(Set.of(Site.LOAD));
    status.site().renewables().forEach(renewable -> unmeasured.add(renewable.id()));
    for (ForecastError error : status.forecastErrors()) {
      unmeasured.remove(error.input());
      putError(site, error);
    }
    unmeasured.forEach(
        input -> putError(site, new ForecastError(input, SHORTEST_LEAD, Double.NaN)));
  }

  private static void putError(Meters site, ForecastError error) {
    site.labelled("input", error.input(), "lead", Durations.format(error.lead()))
        .putKw(Metric.FORECAST_ERROR_WATTS, error.rmsKw());
  }

  private static double secondsUntil(Optional<Instant> time, Instant now) {
    return time.map(then -> Meters.seconds(Duration.between(now, then))).orElse(Double.NaN);
  }
}
