package wolfwatt.field;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import wolfwatt.site.Site;

/**
 * A site's devices, as the control cycle sees them.
 *
 * <p>Each connection has its own thread, so a dead device delays nobody else. Only {@link #flush},
 * {@link #refresh} and {@link #close} ever wait. Any thread may call any method.
 */
public final class Field implements AutoCloseable {
  /** The way to some of an asset's points. */
  private record Route(Worker worker, Device device) {}

  private static final Duration LONGEST_REFRESH = Duration.ofMinutes(5);
  private static final Duration LONGEST_CLOSE = Duration.ofSeconds(2);

  private final List<Worker> workers;
  private final Map<String, List<Route>> routes = new HashMap<>();
  private final Wiring wiring;
  private final FieldSettings settings;

  private Field(List<Worker> workers, Wiring wiring, FieldSettings settings) {
    this.workers = workers;
    this.wiring = wiring;
    this.settings = settings;
    for (Worker worker : workers) {
      for (Device device : worker.connection().devices()) {
        routes
            .computeIfAbsent(device.asset(), asset -> new ArrayList<>())
            .add(new Route(worker, device));
      }
    }
  }

  /** Starts polling, and returns without waiting for any device. */
  public static Field open(Wiring wiring, List<Feed> feeds, Site site, FieldSettings settings) {
    List<Worker> workers =
        wiring.connections().keySet().stream()
            .map(
                name ->
                    new Worker(name, new Connection(name, wiring, feeds, site, settings), settings))
            .toList();
    workers.forEach(Worker::start);
    return new Field(workers, wiring, settings);
  }

  /** The latest readings. One that is too old or implausible is bad. */
  public Readings freeze() {
    long nanos = settings.clock().nanos();
    Map<String, Map<Role, Reading>> byAsset = new LinkedHashMap<>();
    for (Device device : devices().toList()) {
      Map<Role, Reading> readings =
          byAsset.computeIfAbsent(device.asset(), asset -> new EnumMap<>(Role.class));
      device.inputs().forEach(input -> readings.put(input.point().role(), input.at(nanos)));
    }
    byAsset.replaceAll((asset, readings) -> Collections.unmodifiableMap(readings));
    return new Readings(Collections.unmodifiableMap(byAsset));
  }

  /**
   * Sends an asset its setpoint, or a renewable its limit, where infinity means uncurtailed.
   *
   * <p>Call it every cycle, changed or not: each call is what writes constants, feeds watchdogs and
   * restores a device that has rebooted. A command replaces one that still waits, and is dropped
   * once it is stale.
   */
  public void command(String asset, double kw) {
    boolean uncurtailed =
        kw == Double.POSITIVE_INFINITY
            && !has(asset, Role.SETPOINT_KW)
            && !has(asset, Role.DISCHARGE_KW);
    if (!Double.isFinite(kw) && !uncurtailed) {
      throw new IllegalArgumentException(asset + " cannot be set to " + kw + " kW");
    }
    if (!settings.mayWrite()) {
      return;
    }
    for (Route route : routesTo(asset)) {
      if (!route.device().outputs().isEmpty()) {
        route.device().command(kw);
        route.worker().wake();
      }
    }
  }

  /** Stops every write to an asset until its next command. */
  public void release(String asset) {
    routesTo(asset).forEach(route -> route.device().release());
  }

  /** Tries every waiting write now, and returns whether all were tried within the time. */
  public boolean flush(Duration timeout) {
    return askAll(Worker::flush, timeout);
  }

  /** Reads every point and forecast now, and waits until each link has answered or timed out. */
  public void refresh() {
    refresh(LONGEST_REFRESH);
  }

  /** The same, giving up the wait after a time. Returns whether every link was done. */
  public boolean refresh(Duration timeout) {
    return askAll(Worker::refresh, timeout);
  }

  /** Whether an asset has such a point. Discovered points count once they have been found. */
  public boolean has(String asset, Role role) {
    return routesTo(asset).stream().anyMatch(route -> route.device().has(role));
  }

  /** Whether an asset's points come from its device, and so may not be known yet. */
  public boolean isDiscovered(String asset) {
    return wiring.discoveries().stream().anyMatch(discovery -> discovery.asset().equals(asset));
  }

  /** The latest forecast of a feed: the very same object for as long as it has not changed. */
  public Optional<Payload> payload(Feed feed) {
    return connections().flatMap(connection -> connection.payload(feed).stream()).findFirst();
  }

  /** Each connection, in the order of the site file. */
  public List<LinkHealth> health() {
    return connections().map(Connection::health).toList();
  }

  /** What is wrong now with the writes to assets that are being commanded. */
  public List<WriteFault> writeFaults() {
    return devices().flatMap(Device::faults).toList();
  }

  /** Publishes a report under the site's MQTT prefix, in place of one that still waits. */
  public void publish(String subtopic, String json) {
    for (Worker worker : workers) {
      if (worker.connection().offer(subtopic, json)) {
        worker.wake();
      }
    }
  }

  /** Drops what still waits; {@link #flush} first to deliver it. */
  @Override
  public void close() {
    workers.forEach(Worker::stop);
    long deadline = System.nanoTime() + LONGEST_CLOSE.toNanos();
    try {
      for (Worker worker : workers) {
        worker.join(deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean askAll(BiConsumer<Worker, CountDownLatch> request, Duration timeout) {
    CountDownLatch done = new CountDownLatch(workers.size());
    workers.forEach(worker -> request.accept(worker, done));
    try {
      return done.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private Stream<Connection> connections() {
    return workers.stream().map(Worker::connection);
  }

  private Stream<Device> devices() {
    return connections().flatMap(connection -> connection.devices().stream());
  }

  private List<Route> routesTo(String asset) {
    return routes.getOrDefault(asset, List.of());
  }
}
