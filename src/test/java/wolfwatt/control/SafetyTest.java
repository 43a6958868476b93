package wolfwatt.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import wolfwatt.plan.Conditions.Hold;

class SafetyTest {
  private static final String SITE =
      """
      grid: {max_import_kw: 30}
      generators: [{id: fc, min_kw: 3, max_kw: 30, min_up: 10m}]
      storage: [{id: ess, min_kwh: 10, max_kwh: 100, initial_kwh: 50, max_charge_kw: 30, max_discharge_kw: 30}]
      """;
  private static final Map<String, Double> PLANNED = Map.of("ess", 10.0, "fc", 15.0);

  private static Bench running(String site) {
    return new Bench(site).planned(0, PLANNED).run(10);
  }

  private static Overrides holding(String id, double kw, long seconds) {
    return new Overrides(
        Map.of(id, new Hold(kw, Bench.START.plusSeconds(seconds))),
        Set.of(),
        Map.of(),
        Optional.empty(),
        false);
  }

  private static Overrides without(String id) {
    return new Overrides(Map.of(), Set.of(id), Map.of(), Optional.empty(), false);
  }

  @Test
  void aSilentGridMeterParksStoresHoldsGeneratorsAndRecoversByItself() {
    Bench bench = running(SITE);
    bench.gridGauge = kw -> Double.NaN;
    assertThat(bench.run(1).decision.state()).isEqualTo(State.SAFE);
    assertThat(bench.decision.setpointsKw())
        .containsOnly(Map.entry("ess", 0.0), Map.entry("fc", 15.0));
    assertThat(bench.alarms()).containsExactly("meter_silent/grid");
    bench.gridGauge = kw -> kw;
    assertThat(bench.run(1).decision.state()).isEqualTo(State.OPTIMAL);
    assertThat(bench.run(1).decision.setpointsKw()).containsAllEntriesOf(PLANNED);
  }

  @Test
  void configuredSafeSetpointsYieldToTheMinimumUpTime() {
    Bench bench =
        running(
            SITE.replace("min_up: 10m", "min_up: 10m, safe_setpoint_kw: 0")
                .replace("initial_kwh: 50", "initial_kwh: 50, safe_setpoint_kw: -2"));
    assertThat(bench.park().setpointsKw())
        .containsOnly(Map.entry("ess", -2.0), Map.entry("fc", 15.0));
    assertThat(bench.run(600).park().setpointsKw()).containsEntry("fc", 0.0);
  }

  @Test
  void nothingIsWrittenBeforeTheFirstReadingsHaveHadTheirTime() {
    Bench bench = new Bench(SITE).planned(0, PLANNED);
    bench.gridGauge = kw -> Double.NaN;
    bench.gauges.put("fc", reading -> AssetReading.UNKNOWN);
    assertThat(bench.run(5).decision.setpointsKw()).isEmpty();
    assertThat(bench.run(1).decision.setpointsKw())
        .as("an unseen generator is not guessed at")
        .containsOnly(Map.entry("ess", 0.0));
  }

  @Test
  void aFrozenGridMeterIsNoticedBeforeTheStoreRunsAway() {
    Bench bench = running(SITE);
    bench.gridGauge = kw -> 5;
    assertThat(bench.trace(30, () -> bench.setpoint("ess") + bench.setpoint("fc")))
        .allMatch(kw -> kw <= 35.01);
    assertThat(bench.alarms()).containsExactly("meter_frozen/grid");
    assertThat(bench.decision.state()).isEqualTo(State.SAFE);
  }

  @Test
  void aTripJustAfterTheGridMeterFrozeGivesItAway() {
    Bench bench = running(SITE + "renewables: [{id: pv}]");
    SplittableRandom random = new SplittableRandom(3);
    bench.weatherKw.put("pv", 20.0);
    bench.loadKw += 20;
    bench.gridGauge = kw -> kw + random.nextDouble(-0.01, 0.01);
    bench.run(20).gridGauge = kw -> 0;
    bench.run(2).weatherKw.put("pv", 0.0);
    assertThat(bench.run(10).alarms()).contains("meter_frozen/grid");
  }

  @Test
  void aCoarseMeterOnAQuietSiteIsNotFrozen() {
    Bench bench = running(SITE);
    bench.gridGauge = Math::rint;
    for (int i = 0; i < 600; i++) {
      bench.loadKw += 0.02;
      assertThat(bench.run(1).alarms()).isEmpty();
    }
  }

  @Test
  void aFrozenStateOfChargeParksItsStoreBeforeTheFloor() {
    Bench bench = running(SITE);
    bench.gauges.put("ess", reading -> AssetReading.ofStore(reading.powerKw(), 50));
    assertThat(bench.run(1500).setpoint("ess")).isZero();
    assertThat(bench.alarms()).containsExactly("meter_frozen/ess");
    assertThat(bench.levelsKwh.get("ess")).isGreaterThan(45);
  }

  @Test
  void aGaugeInWholePercentIsNotFrozen() {
    Bench bench = new Bench(SITE).planned(0, PLANNED);
    bench.gauges.put(
        "ess", reading -> AssetReading.ofStore(reading.powerKw(), Math.floor(reading.energyKwh())));
    assertThat(bench.trace(3000, () -> bench.setpoint("ess"))).containsOnly(10.0);
  }

  @Test
  void aStoreThatIgnoresItsSetpointIsDroppedAndOthersCover() {
    Bench bench = running(SITE);
    bench.stuck.add("ess");
    bench.powersKw.put("ess", 0.0);
    bench.loadKw = 55;
    assertThat(bench.run(25).alarms()).contains("asset_failed/ess");
    assertThat(bench.gridKw()).isLessThanOrEqualTo(30);
  }

  @Test
  void anAssetUnderLocalControlIsLeftAloneEvenInTheSafeState() {
    Bench bench = running(SITE);
    bench.gauges.put(
        "ess",
        r ->
            new AssetReading(
                r.powerKw(),
                r.energyKwh(),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Optional.empty(),
                false,
                true));
    assertThat(bench.run(1).decision.setpointsKw()).doesNotContainKey("ess");
    assertThat(bench.park().setpointsKw()).doesNotContainKey("ess");
  }

  @Test
  void whatFormsAnIslandsGridIsNeverParkedOrStopped() {
    Bench bench = running(SITE.replace("min_up: 10m", "grid_forming: true, safe_setpoint_kw: 0"));
    bench.connected = false;
    bench.overrides = without("fc");
    bench.planned(0, Map.of("ess", 20.0));
    assertThat(bench.run(5).setpoint("fc")).isGreaterThanOrEqualTo(3);
    assertThat(bench.park().setpointsKw().get("fc")).isEqualTo(bench.setpoint("fc"));
    assertThat(bench.alarms()).contains("grid_lost/grid");
    assertThat(bench.conditions().generators().get("fc").lockedFor())
        .isEqualTo(Duration.ofHours(24));
  }

  @Test
  void aHoldIsCutToTheEquipmentsLimitAndExpires() {
    Bench bench = running(SITE);
    bench.overrides = holding("ess", 500, 20);
    assertThat(bench.run(2).setpoint("ess")).isEqualTo(30);
    assertThat(bench.run(20).setpoint("ess")).isEqualTo(10);
  }

  @Test
  void aHoldYieldsOnlyWhenNothingElseKeepsTheGridLimit() {
    Bench bench = running(SITE);
    bench.overrides = holding("ess", -20, 3000);
    assertThat(bench.run(2).setpoint("ess")).isEqualTo(-20);
    bench.loadKw = 50;
    assertThat(bench.run(10).gridKw()).isLessThanOrEqualTo(30);
    assertThat(bench.setpoint("fc")).isEqualTo(30);
  }

  @Test
  void outOfServiceParksWithinTheTimersAndThenLetsGo() {
    Bench bench = running(SITE);
    bench.overrides = without("fc");
    assertThat(bench.run(500).setpoint("fc")).isEqualTo(3);
    assertThat(bench.run(100).powersKw.get("fc")).isZero();
    assertThat(bench.decision.setpointsKw()).doesNotContainKey("fc");
    assertThat(bench.memory.availability("fc")).isEqualTo(Availability.OUT_OF_SERVICE);
  }

  @Test
  void aReserveIsKeptUntilTheGridGoes() {
    Bench bench = running(SITE.replace("max_kw: 30, min_up: 10m", "max_kw: 15"));
    bench.overrides =
        new Overrides(Map.of(), Set.of(), Map.of("ess", 60.0), Optional.empty(), false);
    assertThat(bench.run(2).setpoint("ess")).isZero();
    bench.connected = false;
    assertThat(bench.run(2).setpoint("ess")).isEqualTo(10);
  }

  @Test
  void aSwitchToShadowParksFirstAndThenNeverWrites() {
    Bench bench = running(SITE);
    bench.overrides = new Overrides(Map.of(), Set.of(), Map.of(), Optional.empty(), true);
    assertThat(bench.run(5).powersKw).containsEntry("ess", 0.0).containsEntry("fc", 15.0);
    for (int i = 0; i < 60; i++) {
      assertThat(bench.run(1).decision.write()).isFalse();
    }
    assertThat(bench.setpoint("ess")).as("what it would write").isEqualTo(10);
    assertThat(bench.alarms()).isEmpty();
  }
}
