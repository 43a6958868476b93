package wolfwatt.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.field.WriteFault.Kind;

class FieldWritingTest {
  private static final String GENERATOR =
      """
      generators:
        - id: g
          max_kw: 30
          points:
            power_kw: {via: a, topic: power}
            setpoint_kw: {via: a, topic: set, scale: 0.001}
            run: {via: a, topic: run, on_value: 3, off_value: 0}
            stop: {via: a, topic: stop}
            heartbeat: {via: a, topic: beat, count_to: 2}
            constants: [{via: a, topic: remote, value: 802}]
      """;
  private static final String SPLIT_STORE =
      """
      storage:
        - id: s
          max_kwh: 9
          max_charge_kw: 9
          max_discharge_kw: 9
          points: {charge_kw: {via: a, topic: in}, discharge_kw: {via: a, topic: out}}
      """;

  private Rig rig;

  private void gridWith(String setpointKeys) {
    rig =
        new Rig(
            "grid: {points: {power_kw: {via: a, topic: power}, setpoint_kw: {via: a, topic: set, "
                + setpointKeys
                + "}}}");
    rig.link.values.put("power", 0.0);
  }

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void aGeneratorHasItsSetpointBeforeItStartsAndStopsBeforeItLosesIt() {
    rig = new Rig(GENERATOR);
    assertThat(rig.cycle("g", 12))
        .containsExactly("remote=802", "set=12000", "stop=0", "run=3", "beat=1");
    assertThat(rig.cycle("g", 0))
        .containsExactly("remote=802", "run=0", "stop=1", "set=0", "beat=2");
    assertThat(rig.cycle("g", 0)).endsWith("beat=0");
  }

  @Test
  void aRefusalStartsNothingAndStarvesTheWatchdogButStillStops() {
    rig = new Rig(GENERATOR);
    rig.link.refusals.put("set", Quality.REFUSED);
    assertThat(rig.cycle("g", 12)).containsExactly("remote=802");
    assertThat(rig.faults()).containsExactly(Kind.REFUSED);

    rig.link.refusals.put("remote", Quality.REFUSED);
    assertThat(rig.cycle("g", 0)).containsExactly("run=0", "stop=1");
  }

  @Test
  void aStoreIsNeverToldToChargeAndDischargeAtOnce() {
    rig = new Rig(SPLIT_STORE);
    assertThat(rig.cycle("s", -4)).containsExactly("out=0", "in=4");
    assertThat(rig.cycle("s", 5)).containsExactly("in=0", "out=5");
    rig.link.refusals.put("out", Quality.REFUSED);
    assertThat(rig.cycle("s", -4)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"40, 99, 40", "40, 35, 35"})
  void anUncurtailedLimitIsTheRating(int ratingKw, int maxKw, int expected) {
    rig =
        new Rig(
            "renewables: [{id: pv, max_kw: %d, points: {limit_kw: {via: a, topic: limit, max: %d}}}]"
                .formatted(ratingKw, maxKw));
    assertThat(rig.cycle("pv", Double.POSITIVE_INFINITY)).containsExactly("limit=" + expected);
    assertThat(rig.faults()).isEmpty();
  }

  @Test
  void aSetpointThatIsNoNumberIsNeverWritten() {
    rig = new Rig(GENERATOR);
    for (double kw : List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)) {
      assertThatThrownBy(() -> rig.field.command("g", kw))
          .isInstanceOf(IllegalArgumentException.class);
    }
    assertThat(rig.flush()).isEmpty();
  }

  @Test
  void shadowModeWritesNothing() {
    rig = new Rig(GENERATOR, false);
    assertThat(rig.cycle("g", 12)).isEmpty();
  }

  @Test
  void aReleaseStopsEvenTheWritesOfACommandUnderWay() {
    rig = new Rig(GENERATOR);
    rig.tick();
    rig.link.onCall = () -> rig.field.release("g");
    rig.field.command("g", 12);
    assertThat(rig.flush()).containsExactly("remote=802");
    rig.tick();
    assertThat(rig.flush()).isEmpty();
  }

  @Test
  void aSetpointThatDoesNotFitRaisesAFaultUntilOneDoes() {
    gridWith("min: -5");
    rig.link.refusals.put("set", Quality.OUT_OF_RANGE);
    assertThat(rig.cycle("grid", 70)).isEmpty();
    assertThat(rig.faults()).containsExactly(Kind.DOES_NOT_FIT);

    rig.link.refusals.clear();
    assertThat(rig.cycle("grid", -70)).containsExactly("set=-5");
    assertThat(rig.faults()).containsExactly(Kind.DOES_NOT_FIT);
    rig.cycle("grid", 1);
    assertThat(rig.faults()).isEmpty();
  }

  @Test
  void onlyTheLatestCommandWaitsForALinkAndOnlyUntilItIsStale() {
    gridWith("scale: 1");
    rig.link.down = true;
    rig.tick();
    rig.field.command("grid", 1);
    rig.field.command("grid", 2);
    rig.link.down = false;
    assertThat(rig.flush()).containsExactly("set=2");

    rig.link.down = true;
    rig.tick();
    rig.field.command("grid", 3);
    rig.clock.advance(Rig.STALE_AFTER);
    rig.link.down = false;
    rig.tick();
    assertThat(rig.flush()).isEmpty();
  }

  @Test
  void aWriteThatFailedIsNotTriedAgainLater() {
    gridWith("scale: 1");
    rig.link.down = true;
    rig.cycle("grid", 1);
    assertThat(rig.faults()).containsExactly(Kind.UNDELIVERED);
    rig.link.down = false;
    rig.tick();
    assertThat(rig.flush()).isEmpty();
  }

  @Test
  void aSetpointInFlashIsWrittenOnlyPastItsDeadBandOrToStop() {
    gridWith("dead_band: 1");
    List<String> written = new ArrayList<>();
    for (double kw : List.of(5.0, 5.0, 5.6, 4.1, 6.2, 0.5, 0.0, 0.0)) {
      written.addAll(rig.cycle("grid", kw));
    }
    assertThat(written).containsExactly("set=5", "set=6.2", "set=0.5", "set=0");
  }

  @Test
  void aDeviceThatRevertsIsRefreshedWithinHalfItsTimeout() {
    gridWith("write: on-change, device_timeout: 10s");
    assertThat(IntStream.range(0, 16).filter(second -> !rig.cycle("grid", 5).isEmpty()))
        .containsExactly(0, 5, 10, 15);
  }

  @Test
  void anUnchangedSetpointIsWrittenAgainWheneverTheDeviceMayHaveLostIt() {
    gridWith("write: on-change");
    rig.cycle("grid", 5);
    rig.link.session.incrementAndGet();
    assertThat(rig.cycle("grid", 5)).as("after a reconnect").containsExactly("set=5");

    rig.link.values.remove("power");
    assertThat(rig.cycle("grid", 5)).isEmpty();
    rig.link.values.put("power", 0.0);
    assertThat(rig.cycle("grid", 5)).as("after a silence").containsExactly("set=5");

    rig.field.release("grid");
    assertThat(rig.cycle("grid", 5)).as("after local control").containsExactly("set=5");

    rig.link.down = true;
    rig.tick();
    rig.link.down = false;
    assertThat(rig.cycle("grid", 5))
        .as("after an outage on a line without sessions")
        .containsExactly("set=5");
  }

  @Test
  void aDifferingReadBackIsRewrittenEverMoreSeldomAndRaisesAFault() {
    gridWith("write: on-change, read_back: {topic: shown}");
    rig.cycle("grid", 5.4);
    rig.link.values.put("shown", 5.0);
    assertThat(rig.cycle("grid", 5.4)).as("rounded by the device").isEmpty();

    rig.link.values.put("shown", 0.0);
    assertThat(IntStream.range(0, 40).filter(second -> !rig.cycle("grid", 5.4).isEmpty()))
        .containsExactly(0, 5, 15, 35);
    assertThat(rig.faults()).containsExactly(Kind.READ_BACK_DIFFERS);

    rig.link.values.put("shown", 5.4);
    rig.tick();
    assertThat(rig.faults()).isEmpty();
  }

  @Test
  void aReadBackThatMerelyLagsIsNoFault() {
    gridWith("read_back: {topic: shown}");
    for (int second = 0; second < 30; second++) {
      rig.link.values.put("shown", 2.0 * (second - 4));
      rig.cycle("grid", 2.0 * second);
      assertThat(rig.faults()).isEmpty();
    }
  }

  @Test
  void aReleasedAssetsReadBackRaisesNothing() {
    gridWith("read_back: {topic: shown}");
    rig.cycle("grid", 5);
    rig.field.release("grid");
    rig.link.values.put("shown", 0.0);
    IntStream.range(0, 10).forEach(second -> rig.tick());
    rig.cycle("grid", 5);
    assertThat(rig.faults()).isEmpty();
  }
}
