package wolfwatt.sim;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wolfwatt.config.SiteFile;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Feed;
import wolfwatt.field.Point;
import wolfwatt.field.Wiring;
import wolfwatt.input.BadInputException;
import wolfwatt.sim.device.DeviceServer;
import wolfwatt.sim.device.Exposure;
import wolfwatt.sim.device.LinkCondition;
import wolfwatt.sim.plant.Mishap;
import wolfwatt.sim.plant.Mishap.BadLink;
import wolfwatt.sim.plant.Mishap.Failure;
import wolfwatt.sim.plant.Panel;
import wolfwatt.sim.plant.Plant;
import wolfwatt.site.Site;

/** A simulated plant behind a real server for each of its connections. */
public final class Rig implements AutoCloseable {
  private static final Duration LONGEST_TICK = Duration.ofMillis(250);

  private final Setting setting;
  private final Plant plant;
  private final Panel panel;
  private final Forecaster forecaster;
  private final Map<String, DeviceServer> servers;
  private final Map<String, LinkCondition> conditions = new HashMap<>();
  private List<Mishap> mishaps = List.of();
  private @Nullable Instant begun;

  /**
   * Starts the servers. Nothing goes wrong before {@link #begin}.
   *
   * @param stateDir where a secured server keeps its certificates
   */
  Rig(
      Site site,
      Setting setting,
      Wiring wiring,
      List<Feed> feeds,
      Path stateDir,
      Exposure exposure) {
    this.setting = setting;
    plant = new Plant(site, setting.weather(), setting.start(), setting.levelsKwh());
    panel = new Panel(plant, Servers.pointsPlayed(wiring));
    forecaster = new Forecaster(site.planning(), setting.weather(), feeds);
    servers = Servers.serveAll(wiring.connections(), panel, stateDir, exposure);
    try {
      show();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Serves a site's own points and forecasts at its own addresses, for a daemon in another process.
   *
   * @param real the assets that are hardware, whose connections are left alone
   */
  public static Rig serve(
      SiteFile file, Setting setting, Set<String> real, Path stateDir, Exposure exposure) {
    Wiring whole = file.requireSecrets().wiring();
    Map<String, Endpoint> connections = new LinkedHashMap<>(whole.connections());
    connections.keySet().removeAll(Hardware.of(file, real).connections().keySet());
    if (connections.isEmpty()) {
      throw new BadInputException(
          file.path().toString(), "has no connection to serve; `demo` can make up its own");
    }
    Wiring simulated = SimulatedWiring.wiredTo(whole, id -> !real.contains(id));
    List<Feed> feeds =
        file.forecasts().feeds().stream()
            .filter(feed -> connections.containsKey(feed.connection()))
            .toList();
    return new Rig(
        file.site(),
        setting,
        new Wiring(connections, simulated.points(), simulated.discoveries()),
        feeds,
        stateDir,
        exposure);
  }

  /** How often a plant in real time shows new values. */
  public static Duration tick(SiteFile file) {
    return Collections.min(List.of(LONGEST_TICK, file.control().cycle()));
  }

  public Plant plant() {
    return plant;
  }

  /** Each connection, with the port that it really has. */
  public Map<String, Endpoint> endpoints() {
    Map<String, Endpoint> endpoints = new LinkedHashMap<>();
    servers.forEach((name, server) -> endpoints.put(name, server.endpoint()));
    return endpoints;
  }

  /** Starts the timeline now. */
  public void begin() {
    begun = plant.time();
    show();
  }

  /** Plant time since {@link #begin}. */
  public Duration elapsed() {
    return begun == null ? Duration.ZERO : Duration.between(begun, plant.time());
  }

  /** Lets the plant act for a while on what has been written, and then shows the result. */
  public void advance(Duration span) {
    settle();
    plant.advance(span);
    show();
  }

  @Override
  public void close() {
    Servers.closeAll(servers.values());
  }

  /** Returns once every completed write has reached the plant. */
  void settle() {
    servers.values().forEach(DeviceServer::settle);
  }

  /** What the daemon's wall clock is to show. */
  Instant wallTime() {
    return plant
        .time()
        .plus(
            Mishap.ofKind(Mishap.WrongClock.class, mishaps)
                .map(Mishap.WrongClock::ahead)
                .reduce(Duration.ZERO, Duration::plus));
  }

  private void show() {
    mishaps = begun == null ? List.of() : setting.timeline().at(elapsed());
    plant.suffer(mishaps);
    panel.sample(mishaps);
    servers.forEach(
        (name, server) -> {
          LinkCondition condition = condition(name);
          if (!condition.equals(
              Objects.requireNonNullElse(conditions.put(name, condition), LinkCondition.HEALTHY))) {
            server.impair(condition);
          }
          server.update();
        });
    forecaster
        .renew(plant.time())
        .forEach(
            (feed, payload) ->
                Objects.requireNonNull(servers.get(feed.connection()))
                    .offer(feed.address(), payload));
  }

  private LinkCondition condition(String connection) {
    if (mishaps.isEmpty()) {
      return LinkCondition.HEALTHY;
    }
    Set<String> assets =
        panel.points(connection).stream().map(Point::asset).collect(Collectors.toSet());
    if (!assets.isEmpty()
        && assets.stream()
            .allMatch(asset -> mishaps.contains(new Failure(asset, Failure.Kind.REBOOT)))) {
      return new LinkCondition(LinkCondition.Kind.DOWN, Duration.ZERO);
    }
    return Mishap.ofKind(BadLink.class, mishaps)
        .filter(link -> link.device().equals(connection) || assets.contains(link.device()))
        .map(BadLink::condition)
        .findFirst()
        .orElse(LinkCondition.HEALTHY);
  }
}
