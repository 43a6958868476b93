package wolfwatt.field.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wolfwatt.field.modbus.Links.holding;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.field.Address;
import wolfwatt.field.Discovery;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Link;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.Quality;
import wolfwatt.field.Role;
import wolfwatt.input.BadInputException;
import wolfwatt.sim.device.LinkCondition;
import wolfwatt.sim.device.LinkCondition.Kind;
import wolfwatt.sim.device.ModbusServer;
import wolfwatt.time.SiteClock;

class SimulatorTest {
  private final Bench terminals = new Bench();
  private final Map<Point, Double> plant = terminals.values;

  @Test
  void carriesEveryTypeInEveryOrderBothWays() throws Exception {
    List<Point> points = new ArrayList<>();
    for (RegisterType type : RegisterType.values()) {
      for (RegisterOrder order : RegisterOrder.values()) {
        points.add(
            point(Role.SETPOINT_KW, holding(40_000 + 5 * points.size(), type).withOrder(order)));
      }
    }
    try (ModbusServer server = serve(points.toArray(Point[]::new));
        Link link = Links.open(server.endpoint())) {
      for (Point point : points) {
        double value =
            ((ModbusAddress) point.address()).type().key().startsWith("u") ? 54321 : -12345;
        assertThat(Links.read(link, point.address()).quality()).isEqualTo(Quality.NO_VALUE);
        link.write(point.address(), value);
        assertThat(plant).containsEntry(point, value);
        plant.put(point, value + 1);
        server.update();
        assertThat(Links.values(link, point.address())).containsExactly(value + 1);
      }
    }
  }

  @Test
  void servesEveryTableAndScaleFactors() throws Exception {
    Point run = point(Role.RUN, ModbusAddress.of(RegisterTable.COIL, 7, RegisterType.UINT16));
    Point running =
        point(Role.RUNNING, ModbusAddress.of(RegisterTable.DISCRETE, 9, RegisterType.UINT16));
    Point fault = point(Role.FAULT, ModbusAddress.of(RegisterTable.INPUT, 3, RegisterType.UINT32));
    Point setpoint = point(Role.SETPOINT_KW, holding(10, RegisterType.INT16).withScaleFactor(12));
    plant.putAll(Map.of(running, 1.0, fault, 1.0, setpoint, 250_000.0));
    try (ModbusServer server = serve(run, running, fault, setpoint);
        Link link = Links.open(server.endpoint())) {
      assertThat(
              Links.values(
                  link, run.address(), running.address(), fault.address(), setpoint.address()))
          .containsExactly(0.0, 1.0, 1.0, 250_000.0);
      link.write(run.address(), 1);
      link.write(setpoint.address(), -1230);
      assertThat(plant).containsEntry(run, 1.0).containsEntry(setpoint, -1230.0);
    }
  }

  @Test
  void holdsAForecastLongerThanOneRead() throws Exception {
    double[] values =
        IntStream.range(0, 192).mapToDouble(i -> i == 5 ? Double.NaN : i / 4.0).toArray();
    Instant start = Instant.parse("2040-03-01T00:00:00Z");
    Address address = ModbusServer.forecastAddress(27);
    try (ModbusServer server = serve();
        Link link = Links.open(server.endpoint())) {
      server.offer(address, new Payload.Block(start, Duration.ofMinutes(15), values));
      Payload.Block block = (Payload.Block) link.fetch(address).orElseThrow();
      assertThat(block.start()).isEqualTo(start);
      assertThat(block.step()).hasMinutes(15);
      assertThat(Arrays.toString(block.values())).isEqualTo(Arrays.toString(values));
    }
  }

  @Test
  void playsEveryLinkCondition() throws Exception {
    Point power = point(Role.POWER_KW, ModbusServer.pointAddress(Role.POWER_KW, 0));
    plant.put(power, 4.2);
    try (ModbusServer server = serve(power);
        Link link = Links.open(server.endpoint())) {
      server.impair(new LinkCondition(Kind.GARBLED, Duration.ZERO));
      assertThat(Links.read(link, power.address()).quality()).isEqualTo(Quality.MALFORMED);
      long session = link.session();

      server.impair(new LinkCondition(Kind.DOWN, Duration.ZERO));
      assertThatThrownBy(() -> Links.read(link, power.address()))
          .hasMessageContaining("lost tcp://127.0.0.1");

      server.impair(new LinkCondition(Kind.SLOW, Duration.ofMillis(50)));
      long before = System.nanoTime();
      assertThat(Links.values(link, power.address())).containsExactly(4.2);
      assertThat(SiteClock.SYSTEM.since(before)).isGreaterThanOrEqualTo(Duration.ofMillis(50));
      assertThat(link.session()).isGreaterThan(session);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {103, 113, 701, 802})
  void playsASunSpecStoreBesideAMeter(int model) throws Exception {
    Discovery store = sunSpec("ess", SunSpecAsset.Kind.STORE, OptionalInt.of(model));
    Discovery grid = sunSpec("grid", SunSpecAsset.Kind.METER, OptionalInt.empty());
    List<Point> points = new ArrayList<>(ModbusServer.pointsBehind(store));
    points.addAll(ModbusServer.pointsBehind(grid));
    plant.putAll(Map.of(points.get(0), -120.0, points.get(1), 55.5, points.get(3), 7.0));
    try (ModbusServer server = serve(points.toArray(Point[]::new));
        Link link = Links.open(server.endpoint())) {
      Map<Role, Address> found =
          store.discover(link).stream().collect(Collectors.toMap(Point::role, Point::address));
      assertThat(
              Links.values(
                  link,
                  found.get(Role.POWER_KW),
                  found.get(Role.SOC_PERCENT),
                  grid.discover(link).get(0).address()))
          .containsExactly(-120_000.0, 55.5, 7000.0);
      link.write(found.get(Role.SETPOINT_KW), -42_500);
      assertThat(plant).containsEntry(points.get(2), -42.5);
    }
  }

  @Test
  void takesASunSpecLimit() throws Exception {
    Discovery pv = sunSpec("pv", SunSpecAsset.Kind.CURTAILABLE, OptionalInt.empty());
    List<Point> points = ModbusServer.pointsBehind(pv);
    try (ModbusServer server = serve(points.toArray(Point[]::new));
        Link link = Links.open(server.endpoint())) {
      link.write(pv.discover(link).get(1).address(), 62_500);
      assertThat(plant).containsEntry(points.get(1), 62.5);
    }
  }

  @Test
  void speaksRtuOverTcp() throws Exception {
    Point setpoint = point(Role.SETPOINT_KW, holding(3, RegisterType.INT32));
    Endpoint rtu =
        new ModbusEndpoint(
            new ModbusLine.Network("127.0.0.1", 0, true),
            200,
            Links.PATIENT,
            ModbusEndpoint.Dialect.USUAL);
    try (ModbusServer server = ModbusServer.serve(rtu, List.of(setpoint), terminals);
        Link link = Links.open(server.endpoint())) {
      link.write(setpoint.address(), -7);
      assertThat(Links.values(link, setpoint.address())).containsExactly(-7.0);
    }
  }

  @Test
  void leavesItsPortFreeOnOtherAddresses() throws Exception {
    try (ModbusServer server = serve();
        ServerSocket beside =
            new ServerSocket(Links.port(server), 1, InetAddress.getByName("127.0.0.2"))) {
      assertThat(beside.getLocalPort()).isEqualTo(Links.port(server));
    }
  }

  @Test
  void unitsShareAPort() throws Exception {
    Point first = Point.plain("a", Role.POWER_KW, "a", holding(0, RegisterType.INT16));
    Point second = Point.plain("b", Role.POWER_KW, "b", holding(0, RegisterType.INT16));
    plant.putAll(Map.of(first, 1.0, second, 2.0));
    try (ModbusServer one = serve(first);
        ModbusServer two =
            ModbusServer.serve(
                Links.tcp(Links.port(one), 200, Links.PATIENT), List.of(second), terminals);
        Link toOne = Links.open(one.endpoint());
        Link toTwo = Links.open(two.endpoint())) {
      assertThat(Links.values(toOne, first.address())).containsExactly(1.0);
      assertThat(Links.values(toTwo, second.address())).containsExactly(2.0);
    }
  }

  @Test
  void standsInForASerialLineButDoesNotServeOne() {
    Endpoint serial =
        new ModbusEndpoint(
            new ModbusLine.Serial("/absent", 9600, ModbusLine.Parity.NONE, 1),
            7,
            Links.PATIENT,
            ModbusEndpoint.Dialect.USUAL);
    assertThatThrownBy(() -> ModbusServer.serve(serial, List.of(), terminals))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("loopback");
    try (ModbusServer server =
        ModbusServer.serve(ModbusServer.standIn(serial), List.of(), terminals)) {
      assertThat(server.endpoint().describe()).matches("tcp://127.0.0.1:\\d+ unit 7");
    }
  }

  private ModbusServer serve(Point... points) {
    return ModbusServer.serve(ModbusServer.loopback(), List.of(points), terminals);
  }

  private static Discovery sunSpec(String id, SunSpecAsset.Kind kind, OptionalInt model) {
    return new SunSpecAsset(
        id,
        "device",
        kind,
        OptionalDouble.of(250),
        OptionalInt.empty(),
        model,
        1,
        Optional.empty());
  }

  private static Point point(Role role, Address address) {
    return Point.plain("asset", role, "device", address);
  }
}
