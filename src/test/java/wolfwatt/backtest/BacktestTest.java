package wolfwatt.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wolfwatt.backtest.MadeUpHistory.HOUR;
import static wolfwatt.backtest.MadeUpHistory.START;
import static wolfwatt.backtest.MadeUpHistory.changed;
import static wolfwatt.backtest.MadeUpHistory.day;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.Shared;
import wolfwatt.Sites;
import wolfwatt.config.SiteFile;
import wolfwatt.forecast.source.Tariff;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Solver;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

class BacktestTest {
  private static final String PLANT =
      """
      planning: {step: 1h}
      renewables: [{id: pv, curtailable: true}]
      storage:
        - {id: ess, min_kwh: 5, max_kwh: 80, initial_kwh: 5, max_charge_kw: 30, max_discharge_kw: 30,
           charge_efficiency: 0.95, discharge_efficiency: 0.95, grid_forming: true}
      """;
  private static final String DIESEL =
      """
      generators:
        - {id: diesel, min_kw: 6, max_kw: 30, cost_per_kwh: 0.3, running_cost_per_hour: 2, start_cost: 1, min_up: 2h}
      """;
  private static final Table DATA = MadeUpHistory.of(26);

  @Test
  void corruptingTheFutureChangesNoEarlierDecision() {
    String yaml = PLANT + "grid: {max_export_kw: 0, peak_charge_per_kw: 10}";
    Instant noon = day(21).plus(HOUR.multipliedBy(12));
    Table corrupt = changed(DATA, "load_kw", noon.plus(HOUR), kw -> 3 * kw);
    corrupt = changed(corrupt, "pv_kw", noon.plus(HOUR), kw -> 0);
    corrupt = changed(corrupt, "price", day(22), price -> 5 - price);
    corrupt = changed(corrupt, "irradiance_w_m2", noon.plus(Duration.ofDays(1)), sun -> 999);

    List<Plan> honest = plans(yaml, DATA);
    List<Plan> corrupted = plans(yaml, corrupt);

    int afterNoon = 24 + 13;
    assertThat(corrupted.subList(0, afterNoon)).isEqualTo(honest.subList(0, afterNoon));
    assertThat(corrupted.get(afterNoon)).isNotEqualTo(honest.get(afterNoon));
  }

  @Test
  void tomorrowsPricesAreKnownFromOneOClock() {
    List<Plan> honest = plans(PLANT, DATA);
    List<Plan> dearer = plans(PLANT, changed(DATA, "price", day(21), price -> 2 * price));

    assertThat(dearer.subList(0, 13)).isEqualTo(honest.subList(0, 13));
    assertThat(dearer.get(13)).isNotEqualTo(honest.get(13));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grid: {max_export_kw: 0}",
        "grid: {max_export_kw: 10, export_tax: 0.6}",
        "grid: {export_from: storage, export_tax: 0.2}",
        "grid: {export_premium_per_kwh: 0.05}",
        "grid: {export_tax: 0.6, peak_charge_per_kw: 3, peak_window: 2h}",
        DIESEL + "grid: {max_import_kw: 4, max_export_kw: 0}",
        DIESEL + "grid: {max_import_kw: 0, max_export_kw: 0}"
      })
  void beatsTheRuleButNotPerfectForesightAndBreaksNoLimit(String grid) {
    Map<Strategy, Bill> bills = run(PLANT + grid, DATA, day(20), day(25), new IgwoSolver()).bills();

    Bill wolfwatt = bills.get(Strategy.WOLFWATT);
    assertThat(wolfwatt.cost())
        .isBetween(
            bills.get(Strategy.PERFECT_FORESIGHT).cost(), bills.get(Strategy.RULE_BASED).cost());
    assertThat(wolfwatt.shortfallKwh()).isZero();
    assertThat(wolfwatt.surplusKwh()).isZero();
  }

  @Test
  void billsEnergyPeaksAndEmissionsByTheSitesMonths() {
    String yaml =
        """
        timezone: Europe/Berlin
        planning: {step: 1h}
        grid: {max_import_kw: 8, import_fee_per_kwh: 0.1, export_tax: 0.5, peak_charge_per_kw: 2,
               initial_peak_kw: 3, peak_window: 30m, emissions_kg_per_mwh: {co2: 500}}
        """;
    Instant start = Instant.parse("2026-01-31T22:00:00Z");
    Table data =
        new Table(
            Map.of(
                "load_kw", Series.of(start, Duration.ofMinutes(15), 10, 0, 4, 4, -8, -8, 2, 2),
                "price", Series.of(start, HOUR, 0.3, 0.1)));

    Comparison comparison = run(yaml, data, start, start.plusSeconds(7200), new IgwoSolver());

    for (Strategy strategy : Strategy.values()) {
      Bill january = comparison.months(strategy).get(YearMonth.of(2026, 1));
      Bill february = comparison.months(strategy).get(YearMonth.of(2026, 2));
      assertThat(january.cost()).isCloseTo(4.5 * 0.4 + 2 * (5 - 3), within(1e-6));
      assertThat(january.shortfallKwh()).isCloseTo(0.5, within(1e-6));
      assertThat(january.emissionsKg()).isCloseTo(2.25, within(1e-6));
      assertThat(february.cost()).isCloseTo(1 * 0.2 - 4 * 0.05 + 2 * 2, within(1e-6));
    }
  }

  @Test
  void aGapIsLeftOutOfEveryBillAndReported() {
    Table data =
        new Table(
            Map.of(
                "load_kw", Series.of(START, HOUR, 1, Double.NaN, 2, 4),
                "price", Series.of(START, HOUR, 1, 1, 1, 1)));

    Comparison comparison =
        run("planning: {step: 1h}", data, START, START.plusSeconds(4 * 3600), new IgwoSolver());

    assertThat(comparison.bills().values()).extracting(Bill::cost).containsOnly(7.0);
    assertThat(comparison.notes())
        .singleElement()
        .asString()
        .contains("load_kw", "1 of 4", "T01:00");
    assertThat(StepsCsv.of(comparison).lines().skip(2).findFirst().orElseThrow())
        .matches(".*T01:00:00Z,+");
  }

  @ParameterizedTest
  @CsvSource({
    "rye, 2020-02-01T00:00:00Z, 2021-02-01T00:00:00Z, 1, 47589, 22557, 12342",
    "solar-home, 2011-11-28T13:00:00Z, 2011-12-28T13:00:00Z, 30, 1.6247, 0.5633, 0.3537"
  })
  void yardsticksMatchThePublishedBills(
      String name, Instant from, Instant to, int days, double idle, double rule, double best)
      throws Exception {
    Site site = SiteFile.read(Shared.file("data/" + name + "/site.yaml")).site();
    Table data =
        SeriesReader.read(
            Shared.file("data/" + name + "/history.csv"), ReadOptions.in(site.timezone()));
    Period period = Period.of(site, data, name, from, to);
    ToDoubleFunction<List<Flow>> bill =
        flows -> Outcome.of(site, period, flows).total().cost() / days;

    assertThat(bill.applyAsDouble(SimpleRule.noControl(site, period)))
        .isCloseTo(idle, within(idle / 1000));
    assertThat(bill.applyAsDouble(SimpleRule.selfConsumption(site, period)))
        .isCloseTo(rule, within(rule / 1000));
    assertThat(bill.applyAsDouble(Foresight.run(site, period)))
        .isCloseTo(best, within(best / 1000));
  }

  /** Every plan of two days, without the time that it took. */
  private static List<Plan> plans(String yaml, Table data) {
    List<Plan> plans = new ArrayList<>();
    Solver recording =
        (problem, options) -> {
          Plan plan = new IgwoSolver().solve(problem, options);
          plans.add(plan.foundBy("", 0, 0));
          return plan;
        };
    run(yaml, data, day(20), day(22), recording);
    return plans;
  }

  private static Comparison run(String yaml, Table data, Instant from, Instant to, Solver solver) {
    SiteFile file = Sites.file(yaml);
    Insight insight = new Insight(Tariff.NONE, LocalTime.of(13, 0), true, true);
    return new Backtest(file, file.site(), data, "data.csv", from, to, insight)
        .run(solver, share -> {});
  }
}
