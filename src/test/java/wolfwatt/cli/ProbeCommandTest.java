package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Sites;
import wolfwatt.field.Discovery;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.sim.device.DeviceServer;
import wolfwatt.sim.device.LinkCondition;
import wolfwatt.sim.device.ModbusServer;
import wolfwatt.sim.device.MqttServer;
import wolfwatt.sim.device.Terminals;

/** Each test serves the site as it truly is, and probes a site file with a mistake in it. */
class ProbeCommandTest {
  private static final String SITE =
      """
      mode: control
      connections:
        bus: {modbus: "tcp://127.0.0.1:0", timeout: 30s}
        broker: {mqtt: "tcp://127.0.0.1:0", timeout: 30s}
      grid:
        max_import_kw: 50
        max_export_kw: 50
        points:
          power_kw: {via: bus, input: 0, type: float32, order: CDAB, scale: 0.001}
          setpoint_kw: {via: bus, holding: 0, type: int16}
      load:
        points:
          power_kw: {via: bus, input: 2, type: int32, scale: 0.001}
      generators:
        - id: fc
          max_kw: 30
          points:
            power_kw: {via: broker, topic: fc/state, json: /power, trust_retained: true}
            setpoint_kw: {via: broker, topic: fc/set}
      """;
  private static final Map<String, Double> POWERS_KW =
      Map.of("grid", 12.5, "fc", 7.5, "load", 20.0);

  @TempDir Path folder;
  private final List<Point> written = new CopyOnWriteArrayList<>();
  private DeviceServer bus;
  private DeviceServer broker;

  @BeforeEach
  void serve() {
    Terminals plant =
        new Terminals() {
          @Override
          public double read(Point point) {
            return point.role() == Role.POWER_KW ? POWERS_KW.get(point.asset()) / point.scale() : 3;
          }

          @Override
          public void write(Point point, double raw) {
            written.add(point);
          }
        };
    Wiring wiring = Sites.file(SITE).wiring();
    Map<String, List<Point>> points =
        wiring.points().stream().collect(Collectors.groupingBy(Point::connection));
    bus = ModbusServer.serve(wiring.connections().get("bus"), points.get("bus"), plant);
    broker = MqttServer.serve(wiring.connections().get("broker"), points.get("broker"), plant);
    bus.update();
    broker.update();
  }

  @AfterEach
  void stop() {
    broker.settle();
    bus.close();
    broker.close();
    assertThat(written).as("probe never writes").isEmpty();
  }

  @Test
  void aSoundSiteShowsEveryReadablePoint() throws IOException {
    Cli probe = probe(yaml -> yaml, "--format", "json");

    assertThat(probe.status()).isZero();
    assertThat(new ObjectMapper().readTree(probe.out()).get("points"))
        .extracting(
            point ->
                Stream.of("asset", "point", "value", "quality")
                    .map(key -> point.get(key).asText())
                    .collect(Collectors.joining(" ")))
        .containsExactly(
            "grid power_kw 12.5 good",
            "grid setpoint_kw 3.0 good",
            "load power_kw 20.0 good",
            "fc power_kw 7.5 good");
  }

  @Test
  void aDeadConnectionIsNamedAndTheRestIsStillShown() throws IOException {
    broker.impair(new LinkCondition(LinkCondition.Kind.DOWN, Duration.ZERO));
    Cli probe = probe(yaml -> yaml);

    assertThat(probe.status()).isOne();
    assertThat(probe.out())
        .containsPattern("grid +power_kw +12.500 +good")
        .containsPattern("fc +power_kw +- +unreachable")
        .contains("broker: the broker closed the connection");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          order: CDAB            | order: ABCD          | grid | with `order: CDAB` it reads 12.5
          int32, scale: 0.001    | int32                | load | with `scale: 0.001` it reads 20
          CDAB, scale: 0.001     | CDAB, scale: -0.001  | grid | would with this one reversed
          json: /power           | json: /power, scale: -1 | fc | fc can only give power
          """)
  void aMistakeDrawsAHintAtItsPointAlone(String right, String wrong, String asset, String hint)
      throws IOException {
    JsonNode points =
        new ObjectMapper()
            .readTree(probe(yaml -> yaml.replace(right, wrong), "--format", "json").out())
            .get("points");

    assertThat(points)
        .filteredOn(point -> !point.get("hint").asText().isEmpty())
        .singleElement()
        .satisfies(
            point -> assertThat(point.get("asset").asText()).isEqualTo(asset),
            point -> assertThat(point.get("hint").asText()).contains(hint));
  }

  @Test
  void aTopicOnWhichNothingArrivesHasNoValue() throws IOException {
    Cli probe =
        probe(yaml -> yaml.replace("fc/state", "fc/stat"), "--format", "json", "--wait", "300ms");
    JsonNode point = new ObjectMapper().readTree(probe.out()).at("/points/3");

    assertThat(probe.status()).isOne();
    assertThat(point.get("value").isNull()).isTrue();
    assertThat(point.get("quality").asText()).isEqualTo("no_data");
  }

  @Test
  void aReadingThatIsOnlyRetainedIsAFault() throws IOException {
    Cli probe = probe(yaml -> yaml.replace(", trust_retained: true", ""), "--wait", "300ms");
    assertThat(probe.status()).isOne();
    assertThat(probe.out()).containsPattern("fc +power_kw +- +(stale|no_data)");
  }

  @Test
  void watchingPrintsALineOfJsonEachRound() throws IOException {
    Cli probe =
        probe(
            yaml -> yaml + "control: {cycle: 50ms, stale_after: 1m}",
            "--watch",
            "--count",
            "3",
            "--format",
            "json");
    assertThat(probe.out().lines()).hasSize(3).allMatch(line -> line.contains("\"value\":7.5"));
  }

  @Test
  void aSunSpecDeviceIsFoundAndListed() throws IOException {
    String yaml =
        "connections: {inverter: {modbus: '%s', timeout: 30s}}\nrenewables: [{id: pv, max_kw: 9, sunspec: {via: inverter}}]";
    Discovery pv = Sites.file(yaml.formatted("tcp://127.0.0.1:0")).wiring().discoveries().get(0);
    Terminals sunny =
        new Terminals() {
          @Override
          public double read(Point point) {
            return 4 / point.scale();
          }

          @Override
          public void write(Point point, double raw) {
            written.add(point);
          }
        };
    try (DeviceServer inverter =
        ModbusServer.serve(ModbusServer.loopback(), ModbusServer.pointsBehind(pv), sunny)) {
      inverter.update();
      UnaryOperator<String> site = other -> yaml.formatted(url(inverter));

      assertThat(probe(site).out()).containsPattern("pv +power_kw +4 +good");
      assertThat(probe(site, "--list").out()).containsPattern("inverter: \\d+ items");
    }
  }

  @Test
  void aSiteWithoutConnectionsIsBadInput() throws IOException {
    Cli probe = probe(yaml -> "name: plans-only");
    assertThat(probe.status()).isEqualTo(2);
    assertThat(probe.err()).contains("nothing to probe");
  }

  private Cli probe(UnaryOperator<String> edit, String... options) throws IOException {
    String yaml =
        SITE.replaceFirst("tcp://127.0.0.1:0", url(bus))
            .replaceFirst("tcp://127.0.0.1:0", url(broker));
    Path site = Files.writeString(folder.resolve("site.yaml"), edit.apply(yaml));
    return Cli.run(
        Stream.concat(Stream.of("probe", site, "--state-dir", folder), Stream.of(options))
            .toArray());
  }

  private static String url(DeviceServer server) {
    return server.endpoint().describe().split("[ ,]", -1)[0];
  }
}
