package wolfwatt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.config.SiteFile;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.field.modbus.ModbusEndpoint;
import wolfwatt.field.modbus.ModbusLine;
import wolfwatt.sim.device.LinkCondition;
import wolfwatt.sim.device.LinkCondition.Kind;
import wolfwatt.sim.device.ModbusServer;
import wolfwatt.sim.device.Terminals;
import wolfwatt.site.Site;
import wolfwatt.status.Status;

/**
 * A site of 50 simulated Modbus devices, ten of them behind one gateway. Every power carries the
 * time at which it was measured in its last digits, so that its age can be told at the far end.
 */
final class DeviceFleet implements Terminals, AutoCloseable {
  private static final int POINTS = 1000;
  private static final double KW_PER_MILLI = 1e-8;
  private static final double LOAD_KW = 500;
  private static final double SUN_KW = 10;
  private static final List<String> GENERATORS = ids("gen", 10);
  private static final List<String> STORES = ids("ess", 8);
  private static final List<String> RENEWABLES = ids("pv", 30);
  private static final List<String> BEHIND_GATEWAY = RENEWABLES.subList(0, 10);
  private static final List<String> ASSETS =
      Stream.of(GENERATORS, STORES, RENEWABLES).flatMap(List::stream).toList();
  private static final LinkCondition DOWN = new LinkCondition(Kind.DOWN, Duration.ZERO);
  private static final LinkCondition MUTE = new LinkCondition(Kind.SLOW, Duration.ofHours(1));
  private static final Map<String, LinkCondition> DEATHS =
      Map.of("pv0", DOWN, "pv20", DOWN, "gen0", DOWN, "pv21", MUTE, "gen1", MUTE);

  private final Instant born = Instant.now();
  private final Map<Point, Double> written = new ConcurrentHashMap<>();
  private final Map<String, Double> commandedKw = new ConcurrentHashMap<>();
  private final Map<String, ModbusServer> servers = new LinkedHashMap<>();
  private final ScheduledExecutorService meters = Executors.newSingleThreadScheduledExecutor();
  private final SiteFile file;
  private final Future<?> metering;

  DeviceFleet(Path folder, Duration cycle) throws IOException {
    Files.writeString(folder.resolve("forecast.csv"), forecast());
    Path path = folder.resolve("site.yaml");
    Map<String, Integer> ports = new LinkedHashMap<>();
    Stream.concat(Stream.of(Site.GRID, Site.LOAD), ASSETS.stream()).forEach(id -> ports.put(id, 0));
    Wiring unbound = SiteFile.parse(path, site(ports, cycle)).wiring();
    for (String id : List.copyOf(ports.keySet())) {
      ModbusEndpoint endpoint = (ModbusEndpoint) unbound.connections().get(id);
      int port = BEHIND_GATEWAY.contains(id) ? ports.get(BEHIND_GATEWAY.get(0)) : 0;
      ModbusLine line = new ModbusLine.Network("127.0.0.1", port, false);
      List<Point> points =
          unbound.points().stream().filter(point -> point.asset().equals(id)).toList();
      servers.put(
          id,
          ModbusServer.serve(
              new ModbusEndpoint(line, endpoint.unit(), endpoint.timeout(), endpoint.dialect()),
              points,
              this));
      ports.put(
          id, ((ModbusLine.Network) ((ModbusEndpoint) servers.get(id).endpoint()).line()).port());
    }
    file = SiteFile.parse(path, site(ports, cycle));
    metering =
        meters.scheduleAtFixedRate(
            () -> servers.values().forEach(ModbusServer::update),
            0,
            cycle.toMillis() / 10,
            TimeUnit.MILLISECONDS);
  }

  SiteFile file() {
    return file;
  }

  /** Two drop their connections, two stop answering, and one falls silent behind the gateway. */
  void killFive() {
    DEATHS.forEach((id, death) -> servers.get(id).impair(death));
  }

  /** How old the live assets' powers were in a cycle. One that was unknown is infinitely old. */
  DoubleStream agesMillis(Status status, boolean behindGateway) {
    long now = Duration.between(born, status.time()).toMillis();
    return status.assets().stream()
        .filter(asset -> !DEATHS.containsKey(asset.asset().id()))
        .filter(asset -> BEHIND_GATEWAY.contains(asset.asset().id()) == behindGateway)
        .mapToDouble(Status.AssetStatus::powerKw)
        .map(
            kw ->
                Double.isNaN(kw)
                    ? Double.POSITIVE_INFINITY
                    : now - (kw - Math.rint(10 * kw) / 10) / KW_PER_MILLI);
  }

  @Override
  public double read(Point point) {
    return switch (point.role()) {
      case POWER_KW ->
          Math.rint(10 * powerKw(point.asset())) / 10
              + KW_PER_MILLI * Duration.between(born, Instant.now()).toMillis();
      case SOC_PERCENT -> 50 + Math.sin(System.nanoTime() / 1e9);
      default -> written.getOrDefault(point, 0.0);
    };
  }

  @Override
  public void write(Point point, double raw) {
    written.put(point, raw);
    if (point.role() != Role.CONSTANT) {
      commandedKw.put(point.asset(), raw);
    }
  }

  @Override
  public void close() {
    metering.cancel(false);
    meters.shutdown();
    servers.values().forEach(ModbusServer::close);
  }

  private double powerKw(String id) {
    return switch (id) {
      case Site.LOAD -> LOAD_KW;
      case Site.GRID -> LOAD_KW - ASSETS.stream().mapToDouble(this::powerKw).sum();
      default ->
          RENEWABLES.contains(id)
              ? Math.min(SUN_KW, commandedKw.getOrDefault(id, SUN_KW))
              : commandedKw.getOrDefault(id, 0.0);
    };
  }

  private String forecast() {
    StringBuilder csv = new StringBuilder("time,load_kw,price");
    RENEWABLES.forEach(id -> csv.append(",").append(id).append("_kw"));
    for (int hour = 0; hour < 30; hour++) {
      Instant time = born.truncatedTo(ChronoUnit.HOURS).plus(Duration.ofHours(hour));
      csv.append(
          "\n%s,%s,0.%d%s"
              .formatted(time, LOAD_KW, 1 + hour % 4, ("," + SUN_KW).repeat(RENEWABLES.size())));
    }
    return csv.toString();
  }

  /** The time-out is 0.8 of the cycle, as it is by default. */
  private static String site(Map<String, Integer> ports, Duration cycle) {
    StringBuilder yaml =
        new StringBuilder(
            "http: {listen: '127.0.0.1:0'}\nmode: control\nforecasts: [{file: forecast.csv}]\ncontrol: {cycle: %dms}\nconnections:\n"
                .formatted(cycle.toMillis()));
    ports.forEach(
        (id, port) ->
            yaml.append(
                "  %s: {modbus: 'tcp://127.0.0.1:%d', unit: %d, timeout: %dms}\n"
                    .formatted(
                        id,
                        port,
                        Math.max(1, BEHIND_GATEWAY.indexOf(id) + 1),
                        cycle.toMillis() * 4 / 5)));
    yaml.append("grid: {max_import_kw: 1000, points: {%s}}\n".formatted(power(Site.GRID)));
    yaml.append("load: {points: {%s}}\ngenerators:\n".formatted(power(Site.LOAD)));
    GENERATORS.forEach(
        id -> yaml.append(asset(id, "max_kw: 20, cost_per_kwh: 0.25", List.of("setpoint_kw"))));
    yaml.append("storage:\n");
    STORES.forEach(
        id ->
            yaml.append(
                asset(
                    id,
                    "min_kwh: 0, max_kwh: 100, max_charge_kw: 20, max_discharge_kw: 20",
                    List.of("setpoint_kw", "soc_percent"))));
    yaml.append("renewables:\n");
    RENEWABLES.forEach(
        id -> yaml.append(asset(id, "max_kw: 20, curtailable: true", List.of("limit_kw"))));
    return yaml.toString();
  }

  /** Constants, read back in every cycle, make up the asset's share of the points. */
  private static String asset(String id, String ratings, List<String> roles) {
    StringJoiner points = new StringJoiner(", ").add(power(id));
    for (String role : roles) {
      points.add(
          "%s: {via: %s, holding: %d, type: float32}".formatted(role, id, 2 * roles.indexOf(role)));
    }
    int share = (POINTS - 2 + ASSETS.indexOf(id)) / ASSETS.size();
    String constants =
        IntStream.range(1 + roles.size(), share)
            .mapToObj(
                n ->
                    "{via: %s, holding: %d, value: 1, write: on-change, read_back: true}"
                        .formatted(id, 100 + n))
            .collect(Collectors.joining(", "));
    return "  - {id: %s, %s, points: {%s, constants: [%s]}}\n"
        .formatted(id, ratings, points, constants);
  }

  private static String power(String id) {
    return "power_kw: {via: %s, input: 0, type: float64}".formatted(id);
  }

  private static List<String> ids(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(n -> prefix + n).toList();
  }
}
