package wolfwatt.field.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.Sites;
import wolfwatt.field.Feed;
import wolfwatt.field.Field;
import wolfwatt.field.FieldSettings;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.sim.device.LinkCondition;
import wolfwatt.sim.device.LinkCondition.Kind;
import wolfwatt.sim.device.MqttServer;
import wolfwatt.time.ManualClock;

class MqttLockStepTest {
  private static final Duration CYCLE = Duration.ofMinutes(1);
  private static final Point POWER = point(Role.POWER_KW);
  private static final Point SETPOINT = point(Role.SETPOINT_KW);
  private static final Feed FEED =
      new Feed("broker", MqttServer.forecastAddress(), Optional.empty(), 1);

  private final Plant plant = new Plant();
  private final ManualClock clock = new ManualClock(Instant.EPOCH);
  private MqttServer server;
  private Field field;

  private static Point point(Role role) {
    return Point.plain("fc", role, "broker", MqttServer.address("fc", role));
  }

  @BeforeEach
  void open(@TempDir Path state) {
    List<Point> points = List.of(POWER, SETPOINT);
    server = MqttServer.serve(MqttServer.loopback(), points, plant);
    field =
        Field.open(
            new Wiring(Map.of("broker", server.endpoint()), points, List.of()),
            List.of(FEED),
            Sites.site("generators: [{id: fc, max_kw: 3000}]"),
            new FieldSettings(CYCLE, CYCLE.multipliedBy(2), clock, state, true, true));
  }

  @AfterEach
  void close() {
    field.close();
    server.close();
  }

  @Test
  void everyCycleSeesThePresentAndDeliversItsSetpoint() {
    for (int cycle = 0; cycle < Integer.getInteger("cycles", 300); cycle++) {
      plant.write(POWER, cycle / 7.0);
      server.update();
      clock.advance(CYCLE);
      field.refresh();
      Reading seen = field.freeze().get("fc", Role.POWER_KW).orElseThrow();
      assertThat(seen.value()).isEqualTo(cycle / 7.0);
      assertThat(seen.nanos()).isEqualTo(clock.nanos());

      field.command("fc", cycle / 8.0);
      field.publish("status", "{}");
      assertThat(field.flush(Duration.ofMinutes(1))).isTrue();
      server.settle();
      assertThat(plant.read(SETPOINT)).isEqualTo(cycle / 8.0);
    }
    assertThat(field.health().get(0).failures()).isZero();
  }

  @Test
  void aForecastPastMoquettesUsualMessageLimitArrivesWhole() {
    for (int round = 0; round < 10; round++) {
      byte[] forecast = ("time,load_kw\n" + round).repeat(2_000).getBytes(StandardCharsets.UTF_8);
      server.offer(FEED.address(), new Payload.Document(forecast));
      plant.write(POWER, round);
      server.update();
      field.refresh();

      assertThat(((Payload.Document) field.payload(FEED).orElseThrow()).bytes())
          .isEqualTo(forecast);
      assertThat(field.freeze().value("fc", Role.POWER_KW)).hasValue(round);
    }
  }

  @Test
  void readingsGoBadWhileTheLinkIsImpairedAndReturnWithIt() {
    for (Kind trouble : List.of(Kind.DOWN, Kind.GARBLED, Kind.DOWN)) {
      plant.write(POWER, 5);
      assertThat(afterStaleAfter(Kind.HEALTHY).value()).isEqualTo(5);
      assertThat(afterStaleAfter(trouble).quality())
          .isEqualTo(trouble == Kind.DOWN ? Quality.UNREACHABLE : Quality.MALFORMED);
    }
  }

  private Reading afterStaleAfter(Kind condition) {
    server.impair(new LinkCondition(condition, Duration.ZERO));
    clock.advance(CYCLE.multipliedBy(3));
    server.update();
    field.refresh();
    return field.freeze().get("fc", Role.POWER_KW).orElseThrow();
  }
}
