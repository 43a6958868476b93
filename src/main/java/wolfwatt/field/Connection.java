package wolfwatt.field;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.site.Site;
import wolfwatt.time.SiteClock;

/** The work of one link: discovery, polls, writes and reports. One thread at a time does it. */
final class Connection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

  private final Link link;
  private final Wiring wiring;
  private final SiteClock clock;
  private final Tally tally;
  private final FeedPoller feeds;
  private final Map<String, Device> devices = new LinkedHashMap<>();
  private final List<Discovery> discoveries;
  private final Map<String, String> undiscovered = new HashMap<>();
  private final Map<String, String> reports = new ConcurrentHashMap<>();
  private final String name;
  private long session;
  private boolean unreachable;

  Connection(String name, Wiring wiring, List<Feed> allFeeds, Site site, FieldSettings settings) {
    this.name = name;
    this.wiring = wiring;
    clock = settings.clock();
    Endpoint endpoint = Objects.requireNonNull(wiring.connections().get(name));
    link =
        endpoint.open(
            new LinkContext(
                name,
                site.name(),
                clock,
                settings.stateDir(),
                settings.mayWrite(),
                settings.lockStep()));
    tally = new Tally(name, endpoint);
    feeds =
        new FeedPoller(allFeeds.stream().filter(f -> f.connection().equals(name)).toList(), clock);
    discoveries = wiring.discoveriesOn(name);
    discoveries.forEach(discovery -> undiscovered.put(discovery.asset(), ""));
    Ratings ratings = new Ratings(site);
    Stream.concat(wiring.pointsOn(name).stream().map(Point::asset), undiscovered.keySet().stream())
        .forEach(asset -> devices.computeIfAbsent(asset, id -> new Device(id, ratings, settings)));
    devices.values().forEach(device -> device.bind(listedPoints(device.asset()).toList()));
  }

  Collection<Device> devices() {
    return devices.values();
  }

  private Optional<Device> device(String asset) {
    return Optional.ofNullable(devices.get(asset));
  }

  Optional<Payload> payload(Feed feed) {
    return feeds.latest(feed);
  }

  LinkHealth health() {
    return tally.health();
  }

  int missesInRow() {
    return tally.missesInRow();
  }

  /** Whether the latest failure was to connect at all. */
  boolean isUnreachable() {
    return unreachable;
  }

  /** Keeps a report for {@link #publish}, in place of the last. False if this link takes none. */
  boolean offer(String subtopic, String json) {
    if (link instanceof Publisher publisher && publisher.publishes()) {
      reports.put(subtopic, json);
      return true;
    }
    return false;
  }

  void poll(boolean withEveryFeed) {
    try {
      boolean reached = discover();
      reached |= read();
      reached |= feeds.poll(link, withEveryFeed);
      if (reached) {
        tally.reached();
      }
    } catch (LinkException e) {
      lose(e.quality(), e.reason());
    } catch (RuntimeException e) {
      loseToDefect(e);
    }
  }

  void write() {
    for (Device device : devices.values()) {
      noteSession();
      try {
        device.write(link, this::wrote);
      } catch (LinkException e) {
        // A time-out may be one unit's alone. Where there is a poll, that tells.
        if (e.quality() == Quality.UNREACHABLE || (e.quality().isSilence() && !isPolled())) {
          lose(e.quality(), e.reason());
          holdBackWrites();
          return;
        }
        tally.failed(e.reason());
      } catch (RuntimeException e) {
        loseToDefect(e);
      }
    }
  }

  void holdBackWrites() {
    devices.values().forEach(device -> device.holdBack(tally.health().lastError()));
  }

  void publish() {
    if (link instanceof Publisher publisher) {
      try {
        for (Map.Entry<String, String> report : Map.copyOf(reports).entrySet()) {
          publisher.publish(report.getKey(), report.getValue());
          reports.remove(report.getKey(), report.getValue());
          tally.reached();
        }
      } catch (LinkException e) {
        lose(e.quality(), e.reason());
      } catch (RuntimeException e) {
        loseToDefect(e);
      }
    }
  }

  @Override
  public void close() {
    link.close();
  }

  private boolean discover() throws LinkException {
    boolean reached = false;
    for (Discovery discovery : discoveries) {
      String asset = discovery.asset();
      if (!undiscovered.containsKey(asset)) {
        continue;
      }
      try {
        List<Point> found = wiring.unlisted(discovery.discover(link));
        device(asset)
            .orElseThrow()
            .bind(Stream.concat(listedPoints(asset), found.stream()).toList());
        undiscovered.remove(asset);
      } catch (LinkException e) {
        if (e.quality() == Quality.UNREACHABLE
            || (e.quality().isSilence() && devices.size() == 1)) {
          throw e;
        }
        device(asset).orElseThrow().bind(listedPoints(asset).toList());
        tally.failed(e.reason());
        if (!e.reason().equals(undiscovered.put(asset, e.reason()))) {
          LOG.warn("{}: the points of {} were not found: {}", name, asset, e.reason());
        }
      }
      reached = true;
    }
    return reached;
  }

  private boolean read() throws LinkException {
    List<Address> addresses = new ArrayList<>();
    devices.values().forEach(device -> addresses.addAll(device.addresses()));
    if (addresses.isEmpty()) {
      return false;
    }
    List<Reading> readings = link.read(addresses);
    tally.read(readings.stream().filter(Reading::isGood).count());
    Iterator<Reading> each = readings.iterator();
    devices.values().forEach(device -> device.accept(each));
    return true;
  }

  private void wrote() {
    tally.wrote();
    if (!isPolled()) {
      tally.reached();
    }
  }

  private boolean isPolled() {
    return devices.values().stream().anyMatch(device -> !device.inputs().isEmpty());
  }

  private void noteSession() {
    if (link.session() != session) {
      session = link.session();
      devices.values().forEach(Device::forget);
    }
  }

  /** A device that has been away may be back with other firmware, and so with another map. */
  private void lose(Quality quality, String cause) {
    tally.missed(cause);
    unreachable = quality == Quality.UNREACHABLE;
    discoveries.forEach(discovery -> undiscovered.putIfAbsent(discovery.asset(), ""));
    Reading silence = Reading.bad(quality, clock.nanos(), "", cause);
    devices.values().forEach(device -> device.lose(silence));
  }

  private void loseToDefect(RuntimeException defect) {
    LOG.debug("The driver of {} failed", name, defect);
    lose(Quality.MALFORMED, "the driver failed: " + defect);
  }

  private Stream<Point> listedPoints(String asset) {
    return wiring.pointsOn(name).stream().filter(point -> point.asset().equals(asset));
  }
}
