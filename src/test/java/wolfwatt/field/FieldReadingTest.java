package wolfwatt.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.field.mqtt.MqttAddress;

class FieldReadingTest {
  private static final String SITE =
      """
      grid:
        max_import_kw: 30
        max_export_kw: 30
        points:
          power_kw: {via: a, topic: grid, scale: -0.001}
          connected: {via: a, topic: state, true_when: [4, 5]}
      storage:
        - id: ess
          max_kwh: 100
          max_charge_kw: 20
          max_discharge_kw: 20
          points:
            power_kw: {via: a, topic: ess}
            soc_percent: {via: a, topic: soc, stale_after: 1m}
            max_charge_kw: {via: a, topic: live, offset: -10, max: 50}
            fault: {via: a, topic: state, bit: 1}
      forecasts: [{via: a, topic: forecast}]
      """;

  private final Rig rig = new Rig(SITE);

  @AfterEach
  void close() {
    rig.close();
  }

  @ParameterizedTest
  @CsvSource({
    "grid, POWER_KW, grid, 12345, -12.345",
    "grid, POWER_KW, grid, -200000, 200",
    "ess, POWER_KW, ess, -25, -25",
    "ess, MAX_CHARGE_KW, live, 60, 50",
    "grid, CONNECTED, state, 5, 1",
    "grid, CONNECTED, state, 1, 0",
    "ess, FAULT, state, 6, 1",
    "ess, FAULT, state, 5, 0"
  })
  void valuesAreScaledAndFlagsDecoded(
      String asset, Role role, String name, double raw, double value) {
    rig.link.values.put(name, raw);
    assertThat(rig.tick().value(asset, role)).hasValue(value);
  }

  @ParameterizedTest
  @CsvSource({
    "grid, POWER_KW, grid, 6553500",
    "ess, POWER_KW, ess, -3276",
    "ess, SOC_PERCENT, soc, 255",
    "ess, MAX_CHARGE_KW, live, 9",
    "ess, MAX_CHARGE_KW, live, 61"
  })
  void aValueFarOutsideTheRatingIsNeverANumber(String asset, Role role, String name, double raw) {
    rig.link.values.put(name, 15.0);
    rig.tick();
    rig.link.values.put(name, raw);

    Reading reading = rig.tick().get(asset, role).orElseThrow();
    assertThat(reading.quality()).isEqualTo(Quality.OUT_OF_RANGE);
    assertThat(reading.value()).isNaN();
  }

  @Test
  void aValueOutlivesLostRepliesUntilItIsStale() {
    rig.link.values.putAll(Map.of("ess", 7.0, "soc", 50.0));
    rig.tick();
    rig.link.down = true;
    for (int second = 1; second <= 5; second++) {
      assertThat(rig.tick().value("ess", Role.POWER_KW)).hasValue(7);
    }

    assertThat(rig.tick().byAsset().get("ess").values())
        .extracting(Reading::quality)
        .containsOnly(Quality.UNREACHABLE);
    assertThat(rig.field.health())
        .filteredOn(link -> link.name().equals("a"))
        .containsExactly(new LinkHealth("a", Protocol.MQTT, "fake", false, "unplugged", 2, 0, 6));
  }

  @Test
  void aPointMayHaveItsOwnStaleAfter() {
    rig.link.values.putAll(Map.of("ess", 7.0, "soc", 50.0));
    rig.tick();
    rig.clock.advance(Duration.ofSeconds(30));

    assertThat(rig.field.freeze().get("ess", Role.POWER_KW).orElseThrow().quality())
        .isEqualTo(Quality.STALE);
    assertThat(rig.field.freeze().value("ess", Role.SOC_PERCENT)).hasValue(50);
  }

  @Test
  void aDriverThatThrowsCostsOnePoll() {
    rig.link.values.put("ess", 7.0);
    rig.link.onCall =
        () -> {
          throw new IllegalStateException("defect");
        };
    assertThat(rig.tick().value("ess", Role.POWER_KW)).isEmpty();
    rig.link.onCall = () -> {};
    assertThat(rig.tick().value("ess", Role.POWER_KW)).hasValue(7);
  }

  @Test
  void anUnchangedForecastStaysTheSameObject() {
    Feed feed = rig.file.forecasts().feeds().get(0);
    rig.link.values.put("forecast", 1.0);
    rig.tick();
    Payload first = rig.field.payload(feed).orElseThrow();
    rig.tick();
    assertThat(rig.field.payload(feed)).containsSame(first);

    rig.link.values.put("forecast", 2.0);
    rig.tick();
    assertThat(((Payload.Block) rig.field.payload(feed).orElseThrow()).values()).containsExactly(2);
  }

  @Test
  void discoveryIsRetriedAndGivesWayToListedPoints() {
    AtomicBoolean ready = new AtomicBoolean();
    Discovery discovery =
        new Discovery() {
          @Override
          public String asset() {
            return "ess";
          }

          @Override
          public String connection() {
            return "a";
          }

          @Override
          public List<Point> discover(Link link) throws LinkException {
            if (!ready.get()) {
              throw new LinkException(Quality.REFUSED, "no map");
            }
            return Stream.of(Role.POWER_KW, Role.ENERGY_KWH)
                .map(role -> Point.plain("ess", role, "a", MqttAddress.State.of("found", "")))
                .toList();
          }
        };
    try (Rig found = new Rig(SITE, discovery)) {
      found.link.values.putAll(Map.of("ess", 7.0, "found", 40.0));
      assertThat(found.tick().value("ess", Role.POWER_KW)).hasValue(7);
      assertThat(found.field.has("ess", Role.ENERGY_KWH)).isFalse();

      ready.set(true);
      assertThat(found.tick().value("ess", Role.ENERGY_KWH)).hasValue(40);
      assertThat(found.tick().value("ess", Role.POWER_KW)).hasValue(7);
    }
  }

  @Test
  void aDeviceThatHangsHoldsUpNeitherTheCycleNorItsNeighbour() {
    FakeLink hung = new FakeLink();
    FakeLink live = new FakeLink();
    CompletableFuture<Void> freed = new CompletableFuture<>();
    hung.onCall = freed::join;
    live.values.put("power", 3.0);
    Address address = MqttAddress.State.of("power", "");
    Wiring wiring =
        new Wiring(
            Map.of("hung", hung, "live", live),
            List.of(
                Point.plain("grid", Role.POWER_KW, "hung", address),
                Point.plain("grid", Role.SETPOINT_KW, "hung", address),
                Point.plain("load", Role.POWER_KW, "live", address)),
            List.of());
    FieldSettings settings =
        new FieldSettings(
            Duration.ofMillis(10), Rig.STALE_AFTER, rig.clock, Path.of("unused"), true, false);
    try (Field field = Field.open(wiring, List.of(), rig.file.site(), settings)) {
      await().until(() -> live.polls.get() > 5 && hung.polls.get() == 1);
      field.command("grid", 1);

      assertThat(field.flush(Duration.ofMillis(1))).isFalse();
      assertThat(field.freeze().value("load", Role.POWER_KW)).hasValue(3);
      assertThat(field.freeze().get("grid", Role.POWER_KW).orElseThrow().quality())
          .isEqualTo(Quality.NO_DATA);
      freed.complete(null);
    }
  }
}
