package wolfwatt.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.plan.PlanStep;

class BalancingTest {
  private static final String STORE =
      """
      storage: [{id: ess, min_kwh: 10, max_kwh: 100, initial_kwh: 50, max_charge_kw: 30, max_discharge_kw: 30}]
      """;
  private static final String LIMITED = "grid: {max_import_kw: 30, max_export_kw: 10}\n" + STORE;
  private static final String PV = "renewables: [{id: pv, curtailable: true, max_kw: 100}]\n";

  @Test
  void followsThePlanWhileTheGridCanTakeTheError() {
    Bench bench = new Bench(LIMITED).planned(20, Map.of("ess", 5.0));
    bench.loadKw += 4;
    bench.run(3);
    assertThat(bench.decision.state()).isEqualTo(State.OPTIMAL);
    assertThat(bench.decision.setpointsKw())
        .containsOnly(Map.entry("ess", 5.0), Map.entry("grid", 24.0));
    assertThat(bench.decision.correction()).isEqualTo(Correction.NONE);
  }

  @Test
  void takesALoadStepInOneCycle() {
    Bench bench = new Bench(LIMITED).planned(20, Map.of("ess", 0.0)).run(10);
    bench.loadKw = 45;
    assertThat(bench.run(1).gridKw()).isBetween(29.0, 30.0);
    assertThat(bench.decision.correction()).isEqualTo(Correction.IMPORT_LIMIT);
  }

  @Test
  void takesASecondStepRightAfterTheFirst() {
    Bench bench = new Bench(LIMITED).planned(20, Map.of("ess", 0.0)).run(10);
    bench.loadKw = 45;
    bench.run(2).loadKw = 52;
    assertThat(bench.run(1).gridKw()).isBetween(29.0, 30.0);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "2,0", "3,0", "5,0", "0,2", "0,5", "3,3", "5,2", "2,5"})
  void settlesWithoutSwingingWhicheverMeterLags(int gridLag, int assetLag) {
    Bench bench = new Bench(LIMITED).planned(0, Map.of("ess", 0.0));
    bench.gridLagCycles = gridLag;
    bench.assetLagCycles = assetLag;
    bench.run(10).loadKw = 12;
    List<Double> storeKw = bench.trace(40, () -> bench.powersKw.get("ess"));
    assertThat(storeKw).isSorted();
    assertThat(storeKw.get(gridLag)).isCloseTo(12, within(0.01));
    assertThat(bench.alarms()).isEmpty();
  }

  @Test
  void holdsTheLimitWithAStoreThatGivesLessThanItIsTold() {
    Bench bench = new Bench(LIMITED).planned(20, Map.of("ess", 0.0));
    bench.gains.put("ess", 0.95);
    bench.loadKw = 50;
    assertThat(bench.run(30).trace(30, bench::gridKw)).allMatch(kw -> kw > 29 && kw <= 30);
  }

  @Test
  void noiseWithinTheDeadBandMovesNothing() {
    Bench bench = new Bench(LIMITED).planned(0, Map.of("ess", 8.0)).run(10);
    SplittableRandom random = new SplittableRandom(1);
    bench.gridGauge = kw -> kw + random.nextDouble(-0.05, 0.05);
    assertThat(bench.trace(100, () -> bench.setpoint("ess"))).containsOnly(8.0);
  }

  @Test
  void surplusChargesTheStoreBeforeAnythingIsCurtailed() {
    Bench bench = new Bench(LIMITED + PV).planned(0, Map.of("ess", 0.0));
    bench.loadKw = 10;
    bench.weatherKw.put("pv", 80.0);
    assertThat(bench.run(5).trace(30, bench::gridKw)).allMatch(kw -> kw >= -10 && kw < -9.5);
    assertThat(bench.setpoint("ess")).isEqualTo(-30);
  }

  @Test
  void aCurtailedRenewableOpensUpAgainWhenLoadReturns() {
    Bench bench = new Bench(LIMITED + PV).planned(0, Map.of("ess", 0.0));
    bench.weatherKw.put("pv", 80.0);
    bench.run(20).loadKw = 60;
    assertThat(bench.run(15).powersKw.get("pv")).isEqualTo(80);
    assertThat(bench.gridKw()).isCloseTo(0, within(0.2));
  }

  @Test
  void curtailsRatherThanPayToExport() {
    Bench bench = new Bench(PV + STORE.replace("initial_kwh: 50", "initial_kwh: 100"));
    bench.plan =
        Optional.of(
            Bench.plan(
                0,
                new PlanStep(
                    Bench.START,
                    Map.of(),
                    Map.of(),
                    Map.of(),
                    Map.of(),
                    0,
                    0,
                    0,
                    0,
                    0,
                    0.1,
                    -0.06)));
    bench.loadKw = 10;
    bench.weatherKw.put("pv", 40.0);
    assertThat(bench.run(5).trace(20, bench::gridKw)).allMatch(kw -> Math.abs(kw) < 0.2);
  }

  @Test
  void exportsOnlyWhatTheStoreGivesWhenTheTariffSaysSo() {
    Bench bench =
        new Bench(
                "grid: {export_from: storage}\ngenerators: [{id: fc, min_kw: 3, max_kw: 30}]\n"
                    + STORE)
            .planned(-20, Map.of("ess", 20.0, "fc", 30.0));
    bench.loadKw = 24;
    bench.run(5);
    assertThat(bench.decision.setpointsKw()).containsEntry("fc", 24.0).containsEntry("ess", 20.0);
  }

  @Test
  void defendsTheChargedPeakAndPaysBackAnOvershoot() {
    Bench bench =
        new Bench("grid: {peak_charge_per_kw: 10}\n" + STORE).planned(10, Map.of("ess", 0.0));
    bench.peak = new Snapshot.Peak(20, 0, Duration.ofMinutes(15));
    bench.loadKw = 32;
    assertThat(bench.run(2).gridKw()).isCloseTo(20, within(1e-9));
    assertThat(bench.decision.correction()).isEqualTo(Correction.PEAK);
    bench.peak = new Snapshot.Peak(20, 4, Duration.ofMinutes(5));
    assertThat(bench.run(2).gridKw()).isCloseTo(12, within(1e-9));
  }

  @Test
  void neverTakesAStorePastItsFloorEvenToHoldTheGridLimit() {
    Bench bench =
        new Bench(LIMITED.replace("initial_kwh: 50", "initial_kwh: 10.2"))
            .planned(20, Map.of("ess", 0.0));
    bench.loadKw = 60;
    assertThat(bench.trace(120, () -> bench.levelsKwh.get("ess"))).allMatch(kwh -> kwh >= 10);
    assertThat(bench.alarms()).containsExactly("import_limit/grid");
  }

  @Test
  void slewsAtTheRampAndBrakesBeforeTheFloor() {
    Bench bench =
        new Bench(STORE.replace("initial_kwh: 50", "initial_kwh: 10.5, ramp_kw_per_s: 1"))
            .planned(20, Map.of("ess", 30.0));
    List<Double> kw = bench.trace(200, () -> bench.setpoint("ess"));
    assertThat(kw).contains(30.0);
    assertThat(
            IntStream.range(1, kw.size())
                .mapToDouble(i -> Math.abs(kw.get(i) - kw.get(i - 1)))
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(1 + 1e-9);
    assertThat(bench.levelsKwh.get("ess")).isBetween(10.0, 10.01);
  }

  @Test
  void keepsToTheLimitThatABatteryReports() {
    Bench bench = new Bench(LIMITED).planned(10, Map.of("ess", 20.0));
    bench.gauges.put(
        "ess",
        r ->
            new AssetReading(
                r.powerKw(), r.energyKwh(), Double.NaN, 30, 7, Optional.empty(), false, false));
    assertThat(bench.run(2).setpoint("ess")).isEqualTo(7);
  }

  @Test
  void passesThePlanOnUncorrectedWhenTheSiteBalances() {
    Bench bench =
        new Bench("control: {balancing: site}\n" + LIMITED).planned(20, Map.of("ess", 5.0));
    bench.loadKw = 55;
    assertThat(bench.run(5).decision.setpointsKw())
        .containsOnly(Map.entry("ess", 5.0), Map.entry("grid", 20.0));
  }

  @Test
  void withoutAPlanItWaitsAndThenFollowsTheSelfConsumptionRule() {
    Bench bench = new Bench(LIMITED);
    bench.loadKw = 12;
    assertThat(bench.run(5).decision.state()).isEqualTo(State.STARTING);
    assertThat(bench.setpoint("ess")).isZero();
    assertThat(bench.run(20).decision.state()).isEqualTo(State.FALLBACK);
    assertThat(bench.setpoint("ess")).isEqualTo(12);
    assertThat(bench.alarms()).containsExactly("no_plan/");
  }
}
