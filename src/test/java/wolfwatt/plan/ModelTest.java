package wolfwatt.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.plan.Conditions.GeneratorState;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.plan.Conditions.Reserve;
import wolfwatt.site.Site;
import wolfwatt.site.Uncertainty;

/** Small cases worked out by hand. */
class ModelTest {
  private static final String CERTAIN =
      "name: test\nplanning: {step: 1h, uncertainty: {method: none}}\n";
  private static final String STORE =
      "storage: [{id: ess, min_kwh: 2, max_kwh: 10, initial_kwh: 5, max_charge_kw: 4, max_discharge_kw: 4, end_value_per_kwh: 0}]\n";
  private static final String GENERATOR =
      "generators: [{id: gen, min_kw: 2, max_kw: 8, min_up: 90m, min_down: 2h}]\n";

  @Test
  void curtailsToImportAtANegativePrice() {
    Plan plan =
        idle(
            CERTAIN + "renewables: [{id: pv, curtailable: true}]",
            "load_kw 3",
            "pv_kw 5",
            "price -1");

    assertThat(plan.steps().get(0).curtailedKw()).containsEntry("pv", 5.0);
    assertThat(plan.score().cost()).isEqualTo(-3);
  }

  @Test
  void curtailsOnlyAnOutflowUnderAPeakCharge() {
    Plan plan =
        idle(
            CERTAIN + "grid: {peak_charge_per_kw: 1}\nrenewables: [{id: pv, curtailable: true}]",
            "load_kw 3",
            "pv_kw 5",
            "price -1");

    assertThat(plan.steps().get(0).curtailedKw()).containsEntry("pv", 2.0);
  }

  @Test
  void curtailsTheDearestRenewableFirst() {
    Plan plan =
        idle(
            CERTAIN
                + "grid: {max_export_kw: 0}\nrenewables: [{id: a, curtailable: true}, {id: b, curtailable: true, cost_per_kwh: 0.1}]",
            "load_kw 3",
            "a_kw 4",
            "b_kw 2",
            "price 1");

    assertThat(plan.steps().get(0).curtailedKw()).isEqualTo(Map.of("a", 1.0, "b", 2.0));
  }

  @Test
  void sellsNoMoreThanTheStoresGiveWhereOnlyTheyMayExport() {
    Problem problem =
        Problems.of(
            CERTAIN + STORE + "grid: {export_from: storage}\nrenewables: [{id: pv}]",
            "load_kw 1",
            "pv_kw 4",
            "price 0.5");

    Plan plan = new Model(problem).evaluate(stores(2));

    assertThat(plan.steps().get(0).gridKw()).isEqualTo(-2);
    assertThat(plan.steps().get(0).surplusKw()).isEqualTo(3);
    assertThat(plan.score().objective()).isEqualTo(3 * 1000 - 2 * 0.5);
  }

  @Test
  void chargesOnlyThePeakAboveTheFreeOne() {
    Plan plan =
        idle(
            CERTAIN + "grid: {peak_charge_per_kw: 10, initial_peak_kw: 4}",
            "load_kw 3 7 5",
            "price 0 0 0");

    assertThat(plan.score().cost()).isEqualTo(30);
    assertThat(plan.peakKw()).isEqualTo(7);
  }

  @Test
  void prefersTheForecastsExportPriceAndCo2WhereItHasThem() {
    Plan plan =
        idle(
            CERTAIN + "grid: {emissions_kg_per_mwh: {co2: 500, nox: 2}}\nrenewables: [{id: pv}]",
            "load_kw 1 1 0 0",
            "pv_kw 0 0 1 1",
            "price 1 1 1 1",
            "export_price NaN NaN 0.25 NaN",
            "grid_co2_kg_per_mwh 100 NaN 0 0");

    assertThat(plan.score().cost()).isEqualTo(2 - 0.25 - 1);
    assertThat(plan.score().pollutantsKg()).isEqualTo(Map.of("co2", 0.6, "nox", 0.004));
  }

  @ParameterizedTest
  @CsvSource({"rut, step", "rut, horizon", "ut, step", "ut, horizon"})
  void addsTheVariancesOfIndependentSteps(String method, String scope) {
    Plan plan =
        idle(
            "name: test\nplanning: {step: 1h, uncertainty: {method: %s, scope: %s, sigma: {load: 0.03}}}"
                .formatted(method, scope),
            "load_kw 100 100",
            "load_sigma_kw NaN 4",
            "price 1 1");

    assertThat(plan.score().cost()).isCloseTo(200, within(1e-9));
    assertThat(plan.score().objectiveStd()).isCloseTo(5, within(1e-9));
  }

  @Test
  void letsCorrelatedErrorsCancel() {
    Problem problem =
        Problems.of(
            "name: test\nplanning: {step: 1h}\nrenewables: [{id: pv}]",
            "load_kw 100",
            "pv_kw 20",
            "price 1");
    Uncertainty together =
        new Uncertainty(
            Uncertainty.Method.RUT,
            Uncertainty.Scope.STEP,
            0,
            2,
            Optional.empty(),
            List.of(List.of(1.0, 1.0, 0.0), List.of(1.0, 1.0, 0.0), List.of(0.0, 0.0, 1.0)));
    Site site = problem.site().withPlanning(problem.site().planning().withUncertainty(together));

    Plan plan =
        new Model(Problem.offline(site, problem.forecast())).evaluate(Schedule.idle(site, 1));

    // By default 5 % of the load, less 15 % of the PV.
    assertThat(plan.steps().get(0).netLoadStdKw()).isCloseTo(5 - 3, within(1e-9));
  }

  @Test
  void mergesThePointsThatCoincideInAStep() {
    List<Scenario> night = new Model(Problems.paper(3)).balance(0).scenarios();

    assertThat(night).hasSizeLessThan(10);
    assertThat(night.stream().mapToDouble(Scenario::weight).sum()).isCloseTo(1, within(1e-12));
  }

  @Test
  void valuesLeftoverEnergyJustBelowWhatItSavesAtTheLowestPrice() {
    String site =
        CERTAIN
            + "storage: [{id: ess, max_kwh: 9, max_charge_kw: 1, max_discharge_kw: 1, discharge_efficiency: 0.9, cost_per_kwh: 0.05}]";

    assertThat(new Model(Problems.of(site, "load_kw 1 1", "price 0.4 0.25")).endValuePerKwh(0))
        .isCloseTo(0.99 * 0.9 * 0.2, within(1e-12));
    assertThat(new Model(Problems.of(site, "load_kw 1 1", "price 0.4 -1")).endValuePerKwh(0))
        .isZero();
  }

  @Test
  void penalisesEachHourBelowTheReserve() {
    Problem offline = Problems.of(CERTAIN + STORE, "load_kw 2 2", "price 0 0");
    Model model =
        new Model(
            new Problem(
                offline.site(),
                offline.forecast(),
                new Conditions(Map.of("ess", 5.0), Map.of(), 0, Map.of(), new Reserve(6, 0.5))));

    assertThat(model.evaluate(stores(0, 2)).score().penalty()).isEqualTo(0.5 * (1 + 3));
    assertThat(model.objective(stores(0, 2))).isEqualTo(2);
  }

  @Test
  void namesEveryBrokenLimitOfAStoreOnce() {
    Model model = new Model(Problems.of(CERTAIN + STORE, "load_kw 9 9 9 9", "price 1 1 1 1"));

    assertThat(model.evaluate(stores(4.5, 0, -6, -4)).score().violations())
        .containsExactly(
            "2026-01-01T00:00:00Z: ess discharges at 4.5 kW, above max_discharge_kw 4",
            "2026-01-01T02:00:00Z: ess charges at 6 kW, above max_charge_kw 4",
            "2026-01-01T00:00:00Z: ess falls to 0.5 kWh, below min_kwh 2",
            "2026-01-01T03:00:00Z: ess rises to 10.5 kWh, above max_kwh 10");
  }

  @Test
  void namesEveryBrokenLimitOfAGenerator() {
    Model model = new Model(Problems.of(CERTAIN + GENERATOR, "load_kw 9 9 9", "price 1 1 1"));

    assertThat(model.evaluate(generators(1, 0, 9)).score().violations())
        .containsExactly(
            "2026-01-01T00:00:00Z: gen gives 1 kW, below min_kw 2",
            "2026-01-01T02:00:00Z: gen gives 9 kW, above max_kw 8",
            "2026-01-01T01:00:00Z: gen stops before min_up is over",
            "2026-01-01T02:00:00Z: gen starts before min_down is over");
  }

  @Test
  void letsAHoldOverruleALock() {
    Problem offline = Problems.of(CERTAIN + GENERATOR, "load_kw 9 9 9", "price 1 1 1");
    Map<String, GeneratorState> locked =
        Map.of("gen", new GeneratorState(true, Duration.ofHours(3)));
    Map<String, Hold> off = Map.of("gen", new Hold(0, Problems.START.plusSeconds(1)));
    Model model =
        new Model(
            new Problem(
                offline.site(),
                offline.forecast(),
                new Conditions(Map.of(), locked, 0, off, Reserve.NONE)));

    assertThat(model.evaluate(generators(0, 0, 5)).score().violations()).isEmpty();
    assertThat(model.evaluate(generators(5, 0, 0)).score().violations())
        .containsExactly("2026-01-01T00:00:00Z: gen gives 5 kW while it is held at 0");
    assertThat(model.evaluate(generators(0, 5, 5)).score().violations())
        .containsExactly("2026-01-01T01:00:00Z: gen starts before min_down is over");
  }

  private static Plan idle(String site, String... columns) {
    Problem problem = Problems.of(site, columns);
    return new Model(problem).evaluate(Schedule.idle(problem.site(), problem.forecast().steps()));
  }

  private static Schedule stores(double... powersKw) {
    return new Schedule(new double[0][], new double[][] {powersKw});
  }

  private static Schedule generators(double... powersKw) {
    return new Schedule(new double[][] {powersKw}, new double[0][]);
  }
}
