package wolfwatt.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import wolfwatt.config.SiteFile;
import wolfwatt.field.Address;
import wolfwatt.field.Discovery;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Feed;
import wolfwatt.field.Point;
import wolfwatt.field.PointOptions;
import wolfwatt.field.Protocol;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.series.Columns;
import wolfwatt.sim.device.ModbusServer;
import wolfwatt.sim.device.MqttServer;
import wolfwatt.sim.device.OpcUaSimulator;
import wolfwatt.site.Asset;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * A site's wiring with a stand-in on loopback for each of its connections. Its own points are kept,
 * and whatever the daemon needs beyond them is dealt out over the three protocols.
 */
public final class SimulatedWiring {
  private static final Set<Role> LEVELS = Set.of(Role.SOC_PERCENT, Role.ENERGY_KWH);
  private static final Set<Role> ORDERS =
      Set.of(Role.SETPOINT_KW, Role.DISCHARGE_KW, Role.LIMIT_KW, Role.RUN);
  private static final int MODBUS_FORECAST_VALUES = 998;
  private static final List<Protocol> DEALING_ORDER = List.of(Protocol.values());

  private final Site site;
  private final Map<String, Endpoint> connections = new LinkedHashMap<>();
  private final Map<Protocol, String> added = new EnumMap<>(Protocol.class);
  private final Set<String> takenNames;
  private final List<Point> points = new ArrayList<>();
  private final List<Discovery> discoveries;
  private final List<Feed> feeds = new ArrayList<>();

  /**
   * Wires all but the real assets.
   *
   * @param faithful whether a connection keeps its own time-out
   */
  SimulatedWiring(SiteFile file, Set<String> real, Predicate<String> faithful) {
    site = file.site();
    Wiring own = wiredTo(file.wiring(), id -> !real.contains(id));
    takenNames = file.wiring().connections().keySet();
    own.connections()
        .forEach(
            (name, endpoint) ->
                connections.put(
                    name,
                    faithful.test(name)
                        ? Servers.faithfulStandIn(endpoint)
                        : Servers.patientStandIn(endpoint)));
    Duration twoCycles = file.control().cycle().multipliedBy(2);
    own.points().forEach(point -> points.add(withWatchdogOfAtLeast(point, twoCycles)));
    discoveries = own.discoveries();
    int dealt = 0;
    for (String id : ids(site)) {
      List<Role> lacking = lacking(file, id);
      if (!real.contains(id) && !lacking.isEmpty()) {
        Protocol protocol = DEALING_ORDER.get(dealt++ % DEALING_ORDER.size());
        lacking.forEach(role -> add(protocol, id, role, PointOptions.DEFAULT));
      }
    }
  }

  /** The grid, every asset, and the load. */
  public static List<String> ids(Site site) {
    return Stream.of(
            Stream.of(Site.GRID), site.assets().stream().map(Asset::id), Stream.of(Site.LOAD))
        .flatMap(Function.identity())
        .toList();
  }

  /** The points that an asset has when it is simulated. */
  public static List<Role> roles(SiteFile file, String id) {
    return Stream.concat(ownRoles(file, id).stream(), lacking(file, id).stream()).toList();
  }

  /** The part of a wiring that serves some assets. */
  static Wiring wiredTo(Wiring whole, Predicate<String> assets) {
    List<Point> points =
        whole.points().stream().filter(point -> assets.test(point.asset())).toList();
    List<Discovery> discoveries =
        whole.discoveries().stream().filter(found -> assets.test(found.asset())).toList();
    Map<String, Endpoint> connections = new LinkedHashMap<>(whole.connections());
    connections
        .keySet()
        .retainAll(
            Stream.concat(
                    points.stream().map(Point::connection),
                    discoveries.stream().map(Discovery::connection))
                .toList());
    return new Wiring(connections, points, discoveries);
  }

  Wiring wiring() {
    return new Wiring(connections, points, discoveries);
  }

  List<Feed> feeds() {
    return List.copyOf(feeds);
  }

  /** Sends the whole forecast as one MQTT document. */
  void addForecastDocument() {
    feeds.add(
        new Feed(connection(Protocol.MQTT), MqttServer.forecastAddress(), Optional.empty(), 1));
  }

  /** Gives every protocol something to read, something to write and a part of the forecast. */
  void useEveryProtocol(int forecastSteps) {
    for (Protocol protocol : Protocol.values()) {
      if (on(protocol).allMatch(Role::isWritten)) {
        addSpareReading(protocol);
      }
      if (on(protocol).noneMatch(Role::isWritten)) {
        add(protocol, Site.GRID, Role.CONSTANT, new PointOptions(OptionalDouble.of(1)));
      }
    }
    for (String column : PlantData.powerColumns(site)) {
      feeds.add(
          column.equals(Columns.LOAD_KW) && forecastSteps <= MODBUS_FORECAST_VALUES
              ? new Feed(
                  connection(Protocol.MODBUS),
                  ModbusServer.forecastAddress(0),
                  Optional.of(column),
                  1)
              : new Feed(
                  connection(Protocol.OPCUA),
                  OpcUaSimulator.forecastAddress(column),
                  Optional.of(column),
                  1));
    }
    addForecastDocument();
  }

  private void addSpareReading(Protocol protocol) {
    Stream.concat(
            Stream.of(Map.entry(Site.LOAD, Role.POWER_KW)),
            Stream.concat(site.assets().stream().map(Asset::id), Stream.of(Site.GRID))
                .flatMap(id -> Stream.of(Map.entry(id, Role.FAULT), Map.entry(id, Role.LOCAL))))
        .filter(spare -> wiring().point(spare.getKey(), spare.getValue()).isEmpty())
        .findFirst()
        .ifPresent(spare -> add(protocol, spare.getKey(), spare.getValue(), PointOptions.DEFAULT));
  }

  private Stream<Role> on(Protocol protocol) {
    return Servers.pointsPlayed(wiring()).stream()
        .filter(
            point ->
                Objects.requireNonNull(connections.get(point.connection())).protocol() == protocol)
        .map(Point::role);
  }

  private void add(Protocol protocol, String id, Role role, PointOptions options) {
    Address address = Servers.address(protocol, id, role, (int) on(protocol).count());
    points.add(new Point(id, role, connection(protocol), address, 1, 0, options));
  }

  private String connection(Protocol protocol) {
    return added.computeIfAbsent(
        protocol,
        unused -> {
          String name = protocol.key();
          while (takenNames.contains(name)) {
            name = "sim-" + name;
          }
          connections.put(name, Servers.loopback(protocol));
          return name;
        });
  }

  /** All the usual points for an asset that has none; otherwise only those that control needs. */
  private static List<Role> lacking(SiteFile file, String id) {
    List<Role> own = ownRoles(file, id);
    if (id.equals(Site.LOAD)) {
      return Servers.pointsPlayed(file.wiring()).isEmpty() ? List.of(Role.POWER_KW) : List.of();
    }
    List<Role> usual = usualRoles(file.site(), id);
    if (own.isEmpty()) {
      return usual;
    }
    return usual.stream()
        .filter(
            role ->
                role == Role.POWER_KW
                    ? !own.contains(role)
                    : Stream.of(LEVELS, id.equals(Site.GRID) ? Set.<Role>of() : ORDERS)
                        .anyMatch(kind -> kind.contains(role) && Collections.disjoint(kind, own)))
        .toList();
  }

  private static List<Role> usualRoles(Site site, String id) {
    Optional<Asset> asset = site.asset(id);
    if (asset.isEmpty()) {
      return site.grid().isIsland()
          ? List.of(Role.POWER_KW, Role.SETPOINT_KW)
          : List.of(Role.POWER_KW, Role.CONNECTED, Role.SETPOINT_KW);
    }
    if (asset.get() instanceof Renewable renewable) {
      return renewable.curtailable()
          ? List.of(Role.POWER_KW, Role.AVAILABLE_KW, Role.LIMIT_KW)
          : List.of(Role.POWER_KW);
    }
    return asset.get() instanceof Store
        ? List.of(
            Role.POWER_KW,
            Role.ENERGY_KWH,
            Role.MAX_CHARGE_KW,
            Role.MAX_DISCHARGE_KW,
            Role.FAULT,
            Role.LOCAL,
            Role.SETPOINT_KW)
        : List.of(Role.POWER_KW, Role.RUNNING, Role.FAULT, Role.LOCAL, Role.SETPOINT_KW);
  }

  private static List<Role> ownRoles(SiteFile file, String id) {
    return Servers.pointsPlayed(file.wiring()).stream()
        .filter(point -> point.asset().equals(id))
        .map(Point::role)
        .toList();
  }

  /** A coarse cycle could not feed a watchdog that was set for a fine one. */
  private static Point withWatchdogOfAtLeast(Point point, Duration least) {
    PointOptions.Writes writes = point.options().writes();
    Optional<Duration> timeout =
        writes.deviceTimeout().map(own -> own.compareTo(least) < 0 ? least : own);
    PointOptions options =
        point
            .options()
            .withWrites(
                new PointOptions.Writes(
                    writes.onChange(),
                    writes.deadBand(),
                    timeout,
                    writes.readBack(),
                    writes.countTo()));
    return new Point(
        point.asset(),
        point.role(),
        point.connection(),
        point.address(),
        point.scale(),
        point.offset(),
        options);
  }
}
