package wolfwatt.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import wolfwatt.plan.Conditions;

class GeneratorControlTest {
  private static final String SITE =
      """
      grid: {max_import_kw: 30, max_export_kw: 0}
      generators:
        - {id: mt, min_kw: 6, max_kw: 30, cost_per_kwh: 0.4, min_up: 10m, min_down: 5m}
        - {id: diesel, min_kw: 5, max_kw: 20, cost_per_kwh: 0.6}
      """;

  @Test
  void startsTheCheapestWhenNothingElseWillDoAndKeepsItsMinimumUpTime() {
    Bench bench = new Bench(SITE).planned(20, Map.of()).run(5);
    bench.loadKw = 45;
    assertThat(bench.run(3).gridKw()).isBetween(29.0, 30.0);
    assertThat(bench.setpoint("diesel")).isZero();
    bench.loadKw = 20;
    assertThat(bench.trace(595, () -> bench.setpoint("mt"))).allMatch(kw -> kw >= 6);
    assertThat(bench.run(10).setpoint("mt")).isZero();
  }

  @Test
  void aSpikeOfOneCycleStartsNothing() {
    Bench bench = new Bench(SITE).planned(20, Map.of()).run(5);
    bench.loadKw = 45;
    assertThat(bench.run(1).setpoint("mt")).isZero();
    bench.loadKw = 20;
    assertThat(bench.run(1).setpoint("mt")).isZero();
  }

  @Test
  void aLoadHoveringAtTheLimitDoesNotCycleAnEngine() {
    Bench bench = new Bench(SITE.replace(", min_up: 10m, min_down: 5m", "")).planned(20, Map.of());
    SplittableRandom random = new SplittableRandom(2);
    bench.loadKw = 31;
    bench.run(5);
    for (int i = 0; i < 600; i++) {
      bench.loadKw = 30 + random.nextDouble(-1, 1);
      assertThat(bench.run(1).setpoint("mt")).isPositive();
    }
  }

  @Test
  void aTimerFromBeforeARestartStillCounts() {
    Bench bench = new Bench(SITE).planned(20, Map.of("mt", 10.0));
    bench.memory =
        Memory.resuming(Map.of("mt", new Memory.Switch(false, Duration.ofMinutes(1))), 0);
    assertThat(bench.run(235).setpoint("mt")).isZero();
    assertThat(bench.run(10).setpoint("mt")).isEqualTo(10);
  }

  @Test
  void takesOverARunningGeneratorWithoutABump() {
    Bench bench = new Bench(SITE);
    bench.loadKw = 40;
    bench.powersKw.put("mt", 17.0);
    assertThat(bench.trace(10, () -> bench.setpoint("mt"))).containsOnly(17.0);
  }

  @Test
  void startsEarlyEnoughForItsStep() {
    Bench bench = new Bench(SITE.replace("min_up: 10m", "start_delay: 2m"));
    bench.plan =
        Optional.of(
            Bench.plan(
                0,
                Bench.step(Bench.START, 20, 0.2, Map.of()),
                Bench.step(Bench.START.plusSeconds(3600), 10, 0.5, Map.of("mt", 10.0))));
    bench.loadKw = 20;
    assertThat(bench.run(3479).setpoint("mt")).isZero();
    assertThat(bench.run(2).setpoint("mt")).isEqualTo(6);
    assertThat(bench.run(125).powersKw.get("mt")).isEqualTo(10);
    assertThat(bench.alarms()).isEmpty();
  }

  @Test
  void rampsUpFromItsMinimumAndDownToItBeforeStopping() {
    Bench bench =
        new Bench(SITE.replace("min_up: 10m", "ramp_kw_per_s: 4")).planned(10, Map.of("mt", 16.0));
    assertThat(bench.trace(5, () -> bench.setpoint("mt")))
        .containsExactly(6.0, 10.0, 14.0, 16.0, 16.0);
    bench.planned(26, Map.of());
    assertThat(bench.trace(4, () -> bench.setpoint("mt"))).containsExactly(12.0, 8.0, 0.0, 0.0);
  }

  @Test
  void aTripIsCoveredByTheOthersAndKnownToThePlanner() {
    Bench bench = new Bench(SITE).planned(25, Map.of("mt", 20.0)).run(10);
    bench.stuck.add("mt");
    bench.powersKw.put("mt", 0.0);
    assertThat(bench.run(4).gridKw()).isLessThanOrEqualTo(30);
    assertThat(bench.decision.state()).isEqualTo(State.DEGRADED);
    assertThat(bench.decision.alarms())
        .singleElement()
        .extracting(Alarm::cause)
        .asString()
        .startsWith("mt has tripped");
    assertThat(bench.conditions().holds())
        .containsOnly(Map.entry("mt", new Conditions.Hold(0, Instant.MAX)));
  }

  @Test
  void oneThatFailsToStartIsTriedAgainLater() {
    Bench bench = new Bench(SITE).planned(10, Map.of("mt", 10.0));
    bench.stuck.add("mt");
    assertThat(bench.run(18).memory.availability("mt")).isEqualTo(Availability.FAILED);
    assertThat(bench.setpoint("mt")).isZero();
    bench.stuck.clear();
    assertThat(bench.run(305).powersKw.get("mt")).isEqualTo(10);
    assertThat(bench.decision.state()).isEqualTo(State.OPTIMAL);
  }

  @Test
  void stopsOneWhoseLeastOutputHasNowhereToGo() {
    Bench bench = new Bench(SITE).planned(5, Map.of("diesel", 10.0)).run(5);
    bench.loadKw = 1;
    assertThat(bench.run(2).setpoint("diesel")).isZero();
  }

  @Test
  void thePlannerHearsOfATimerButNotOfItsLastSeconds() {
    Bench bench = new Bench(SITE).planned(10, Map.of("mt", 10.0)).run(60);
    assertThat(bench.conditions().generators().get("mt").lockedFor())
        .isBetween(Duration.ofMinutes(8), Duration.ofMinutes(10));
    assertThat(bench.run(535).conditions().generators().get("mt"))
        .isEqualTo(new Conditions.GeneratorState(true, Duration.ZERO));
  }
}
