package wolfwatt.field;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.input.Durations;
import wolfwatt.site.Site;

/** A probe's business on one connection. */
final class Visit implements AutoCloseable {
  record Haul(List<Finding> points, List<Finding> forecasts) {
    boolean mayYetGrow() {
      return Stream.concat(points.stream(), forecasts.stream())
          .map(finding -> finding.reading().quality())
          .anyMatch(quality -> quality == Quality.NO_DATA || quality == Quality.STALE);
    }
  }

  private static final long RETRY_MILLIS = 100;

  private final String name;
  private final Link link;
  private final Wiring wiring;
  private final List<Feed> feeds;
  private final Ratings ratings;
  private final FieldSettings settings;
  private final List<Point> points;
  private final List<Discovery> undiscovered;

  Visit(String name, Wiring wiring, List<Feed> allFeeds, Site site, FieldSettings settings) {
    this.name = name;
    this.wiring = wiring;
    this.settings = settings;
    LinkContext context =
        new LinkContext(
            name, site.name(), settings.clock(), settings.stateDir(), false, false, true);
    link = Objects.requireNonNull(wiring.connections().get(name)).open(context);
    feeds = allFeeds.stream().filter(feed -> feed.connection().equals(name)).toList();
    ratings = new Ratings(site);
    points = new ArrayList<>(wiring.pointsOn(name));
    undiscovered = new ArrayList<>(wiring.discoveriesOn(name));
  }

  String name() {
    return name;
  }

  /** Reads everything, giving devices that report in their own time a while to do so. */
  Haul read(Duration patience) throws InterruptedException {
    List<Finding> unfound = discover();
    Haul haul = readOnce(unfound);
    long deadline = System.nanoTime() + patience.toNanos();
    while (haul.mayYetGrow() && System.nanoTime() - deadline < 0) {
      Thread.sleep(RETRY_MILLIS);
      haul = readOnce(unfound);
    }
    return haul;
  }

  List<Offer> browse() throws LinkException {
    // Discovery is what tells a link of an unusual base address.
    discover();
    return link.browse();
  }

  @Override
  public void close() {
    link.close();
  }

  private List<Finding> discover() {
    List<Finding> unfound = new ArrayList<>();
    for (Discovery discovery : List.copyOf(undiscovered)) {
      try {
        points.addAll(wiring.unlisted(discovery.discover(link)));
        undiscovered.remove(discovery);
      } catch (LinkException e) {
        unfound.add(
            new Finding(
                discovery.asset(),
                Role.POWER_KW.key(),
                name,
                "sunspec",
                failed(e),
                Optional.empty(),
                true,
                ""));
      }
    }
    return unfound;
  }

  private Haul readOnce(List<Finding> unfound) {
    List<Point> readable = points.stream().filter(point -> shownAt(point).isReadable()).toList();
    List<Finding> findings = new ArrayList<>(unfound);
    try {
      // With nothing to read, this still shows whether a broker lets us in.
      List<Reading> raw = link.read(readable.stream().map(Visit::shownAt).toList());
      IntStream.range(0, raw.size())
          .forEach(i -> findings.add(finding(readable.get(i), raw.get(i))));
      return new Haul(findings, feeds.stream().map(feed -> finding(feed, fetch(feed))).toList());
    } catch (LinkException e) {
      for (Point point : points) {
        findings.add(
            new Finding(
                point.asset(),
                point.name(),
                name,
                shownAt(point).describe(),
                failed(e),
                Optional.empty(),
                true,
                ""));
      }
      return new Haul(findings, feeds.stream().map(feed -> finding(feed, failed(e))).toList());
    }
  }

  private Finding finding(Point point, Reading raw) {
    Input input = new Input(point, ratings, settings);
    input.accept(raw);
    Optional<Duration> age =
        raw.isGood() ? Optional.of(settings.clock().since(raw.nanos())) : Optional.empty();
    boolean needed = !point.role().isWritten() || point.readBack().isPresent();
    Reading reading = input.at(settings.clock().nanos());
    String hint =
        needed || reading.isGood()
            ? new PointHints(ratings, link).about(point, raw)
            : "no fault if the device only lets this point be written";
    return new Finding(
        point.asset(), point.name(), name, shownAt(point).describe(), reading, age, needed, hint);
  }

  private Finding finding(Feed feed, Reading size) {
    return new Finding(
        "forecast",
        feed.column().orElse("document"),
        name,
        feed.address().describe(),
        size,
        Optional.empty(),
        false,
        "");
  }

  /** A forecast as a reading of its size: values in a column, or bytes in a document. */
  private Reading fetch(Feed feed) {
    long nanos = settings.clock().nanos();
    try {
      Payload payload = link.fetch(feed.address()).orElse(null);
      if (payload instanceof Payload.Block block) {
        return Reading.good(
            block.values().length,
            nanos,
            "values, " + Durations.format(block.step()) + " apart from " + block.start());
      }
      return payload instanceof Payload.Document document
          ? Reading.good(document.bytes().length, nanos, "bytes")
          : Reading.bad(Quality.NO_DATA, nanos, "", "no forecast is there yet");
    } catch (LinkException e) {
      return failed(e);
    }
  }

  private Reading failed(LinkException cause) {
    return Reading.bad(cause.quality(), settings.clock().nanos(), "", cause.reason());
  }

  private static Address shownAt(Point point) {
    return point.readBack().orElse(point.address());
  }
}
