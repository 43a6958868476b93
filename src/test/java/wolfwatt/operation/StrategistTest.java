package wolfwatt.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import wolfwatt.Sites;
import wolfwatt.config.SiteFile;
import wolfwatt.forecast.Observation;
import wolfwatt.input.BadInputException;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Forecast;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Solver;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

class StrategistTest {
  private static final Instant START = Instant.parse("2026-02-01T00:00:00Z");
  private static final Duration HOUR = Duration.ofHours(1);
  private static final int MONTH_HOURS = 28 * 24;
  private static final String STORE =
      """
      planning: {step: 1h}
      storage: [{id: ess, min_kwh: 20, max_kwh: 420, initial_kwh: 220, max_charge_kw: 100, max_discharge_kw: 100}]
      """;
  private static final String PEAK = "grid: {max_export_kw: 0, peak_charge_per_kw: 50}\n";
  private static final IntToDoubleFunction EVENING_PEAK = hour -> hour % 24 >= 18 ? 30 : 10;

  @Test
  void posesAProblemWithNoHistoryNoSourcesAndNoPrice() {
    SiteFile file = Sites.file(STORE + "grid: {peak_charge_per_kw: 50}\nrenewables: [{id: pv}]");
    Instant now = START.plusSeconds(1234);
    Observation blind = new Observation(now, Map.of(), Set.of(), Map.of());

    RollingProblem posed =
        new Strategist(file.site(), file.operation())
            .pose(now, file.site(), Table.EMPTY, blind, Conditions.initial(file.site()));

    assertThat(posed.problem().forecast().start()).isEqualTo(START);
    assertThat(posed.estimatedFrom()).containsOnlyKeys("load_kw", "pv_kw", "price");
    assertThat(solve(posed.problem()).steps()).allMatch(step -> Math.abs(step.gridKw()) < 1e-6);
  }

  @Test
  void aimsAtTheMeanLoadThoughTheStoreCouldCarryMuchOfToday() {
    Problem problem = afterAMonth(STORE + PEAK, EVENING_PEAK);

    assertThat(problem.conditions().freePeakKw()).isBetween(13.5, 18.0);
    assertThat(problem.conditions().reserve().energyKwh()).isBetween(100.0, 420.0);
  }

  @Test
  void aCheapGeneratorLowersThePeakTarget() {
    String generator = "generators: [{id: gas, max_kw: 10, cost_per_kwh: 0.21}]";

    assertThat(afterAMonth(STORE + PEAK + generator, EVENING_PEAK).conditions().freePeakKw())
        .isLessThan(8);
  }

  @Test
  void aimsAtNoPeakWhereThereIsAlwaysASurplus() {
    SiteFile file = Sites.file(STORE + PEAK + "renewables: [{id: wind, curtailable: true}]");
    Problem problem =
        afterAMonth(
            file,
            hour -> Map.of("load_kw", 10.0, "wind_kw", hour % 24 < 12 ? 40.0 : 0),
            Table.EMPTY);

    assertThat(problem.conditions().freePeakKw()).isZero();
  }

  @Test
  void theSiteFilesOwnTargetReserveAndEndValueStand() {
    String yaml = STORE.replace("id: ess", "id: ess, end_value_per_kwh: 0.07") + PEAK;
    Problem problem =
        afterAMonth(yaml + "operation: {peak_target_kw: 22, reserve_kwh: 30}", EVENING_PEAK);

    assertThat(problem.conditions().freePeakKw()).isEqualTo(22);
    assertThat(problem.conditions().reserve().energyKwh()).isEqualTo(20 + 30);
    assertThat(problem.site().stores().get(0).endValuePerKwh()).hasValue(0.07);
  }

  @Test
  void anAmpleGridWithNoPeakChargeNeedsNoReserveAndBuysLate() {
    Problem problem = afterAMonth(STORE + "grid: {max_export_kw: 0}", hour -> 20);
    Plan plan = solve(problem);

    assertThat(problem.conditions().reserve()).isEqualTo(Conditions.Reserve.NONE);
    assertThat(plan.steps().get(0).gridKw()).isCloseTo(0, within(0.01));
    assertThat(plan.steps().get(0).buyPerKwh()).isEqualTo(0.2);
    assertThat(plan.steps().get(23).gridKw()).isCloseTo(20, within(0.01));
  }

  @Test
  void anIslandRunsItsGeneratorToKeepHoursOfLoadInStore() {
    String island =
        "grid: {max_import_kw: 0, max_export_kw: 0}\ngenerators: [{id: gas, max_kw: 40, cost_per_kwh: 0.3}]";
    Plan plan = solve(afterAMonth(STORE + island, hour -> 20));

    assertThat(plan.steps().subList(0, 18))
        .allMatch(step -> step.energyKwh().get("ess") >= 20 + 60 - 0.1);
  }

  @Test
  void measuredErrorsBecomeSigmaUnlessTheSiteOrASourceGivesOne() {
    SplittableRandom random = new SplittableRandom(3);
    IntToDoubleFunction noisy = hour -> 20 + 2 * random.nextGaussian();
    Table source = new Table(Map.of("load_sigma_kw", Series.of(at(MONTH_HOURS + 5), HOUR, 7)));

    Forecast bare =
        afterAMonth(
                Sites.file("planning: {step: 1h}"),
                hour -> Map.of("load_kw", noisy.applyAsDouble(hour)),
                source)
            .forecast();
    Forecast stored = afterAMonth(STORE, noisy).forecast();
    Forecast given =
        afterAMonth("planning: {step: 1h, uncertainty: {sigma: {load: 0.3}}}", noisy).forecast();

    assertThat(bare.value("load_sigma_kw", 4)).isCloseTo(2, within(0.8));
    assertThat(bare.value("load_sigma_kw", 5)).isEqualTo(7);
    assertThat(stored.value("load_sigma_kw", 4)).isBetween(0.01, 0.3);
    assertThat(given.columns()).doesNotContainKey("load_sigma_kw");
  }

  @Test
  void refusesAReserveThatTheStoresCannotHold() {
    assertThatThrownBy(() -> Sites.file(STORE + "operation: {reserve_kwh: 401}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("reserve_kwh is more than the stores hold");
  }

  @Test
  void everyPlantGivesFiniteTermsWhateverItsHistory() {
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < 25; trial++) {
      double scale = Math.pow(10, random.nextInt(-1, 4));
      Site site =
          Sites.site(
              String.format(
                  Locale.ROOT,
                  """
                  planning: {step: 2h, horizon: %dh}
                  grid: {peak_charge_per_kw: 9, initial_peak_kw: %f, max_import_kw: %f}
                  renewables: [{id: pv}]
                  storage: [{id: ess, max_kwh: %f, initial_kwh: 0, max_charge_kw: 5, max_discharge_kw: 5, charge_efficiency: 0.9}]
                  """,
                  2 * random.nextInt(1, 25),
                  scale * random.nextInt(3),
                  scale * random.nextInt(3),
                  random.nextDouble(1, 90)));
      Strategist strategist = new Strategist(site, OperationSettings.DEFAULT);
      Supplier<Map<String, Double>> powers =
          () ->
              Map.of(
                  "load_kw",
                  random.nextInt(12) == 0 ? Double.NaN : scale * random.nextDouble(),
                  "pv_kw",
                  random.nextDouble());
      int hours = 2 * random.nextInt(100);
      for (int hour = 0; hour < hours; hour += 2) {
        strategist.learn(
            new Observation(
                at(hour), powers.get(), Set.of(), Map.of("price", random.nextGaussian())));
      }
      Observation present = new Observation(at(hours), powers.get(), Set.of(), Map.of());
      Problem problem =
          strategist
              .pose(at(hours), site, Table.EMPTY, present, Conditions.initial(site))
              .problem();

      assertThat(problem.conditions().freePeakKw())
          .isFinite()
          .isGreaterThanOrEqualTo(site.grid().initialPeakKw());
      assertThat(problem.conditions().reserve().penaltyPerKwhHour()).isFinite().isNotNegative();
      assertThat(problem.site().stores().get(0).endValuePerKwh().orElseThrow())
          .isFinite()
          .isNotNegative();
    }
  }

  private static Problem afterAMonth(String yaml, IntToDoubleFunction loadKw) {
    return afterAMonth(
        Sites.file(yaml), hour -> Map.of("load_kw", loadKw.applyAsDouble(hour)), Table.EMPTY);
  }

  /** The problem at the start of March, after a February at a flat price. */
  private static Problem afterAMonth(
      SiteFile file, Function<Integer, Map<String, Double>> powers, Table sources) {
    Strategist strategist = new Strategist(file.site(), file.operation());
    for (int hour = 0; hour < MONTH_HOURS; hour++) {
      strategist.learn(
          new Observation(at(hour), powers.apply(hour), Set.of(), Map.of("price", 0.2)));
    }
    Observation present =
        new Observation(at(MONTH_HOURS), powers.apply(MONTH_HOURS), Set.of(), Map.of());
    return strategist
        .pose(present.start(), file.site(), sources, present, Conditions.initial(file.site()))
        .problem();
  }

  private static Plan solve(Problem problem) {
    return new IgwoSolver()
        .solve(problem, new Solver.Options(1, Duration.ofMinutes(5), 1, Optional.empty()));
  }

  private static Instant at(int hour) {
    return START.plus(HOUR.multipliedBy(hour));
  }
}
