package wolfwatt.field;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.time.SiteClock;

/** The forecasts on one connection. They are large and change seldom, so most polls skip them. */
final class FeedPoller {
  private static final Logger LOG = LoggerFactory.getLogger(FeedPoller.class);
  private static final Duration PERIOD = Duration.ofSeconds(10);

  private final List<Feed> feeds;
  private final SiteClock clock;
  private final Map<Feed, Payload> latest = new ConcurrentHashMap<>();
  private final Map<Feed, Long> askedNanos = new HashMap<>();
  private final Map<Feed, String> complaints = new HashMap<>();

  FeedPoller(List<Feed> feeds, SiteClock clock) {
    this.feeds = feeds;
    this.clock = clock;
  }

  Optional<Payload> latest(Feed feed) {
    return Optional.ofNullable(latest.get(feed));
  }

  /** Fetches every feed, or just those that are due. Returns whether it asked the device. */
  boolean poll(Link link, boolean all) throws LinkException {
    boolean asked = false;
    for (Feed feed : feeds) {
      Long last = askedNanos.get(feed);
      if (all || last == null || clock.since(last).compareTo(PERIOD) >= 0) {
        fetch(link, feed);
        asked = true;
      }
    }
    return asked;
  }

  private void fetch(Link link, Feed feed) throws LinkException {
    try {
      Optional<Payload> payload = link.fetch(feed.address());
      if (payload.isPresent()) {
        latest.merge(feed, payload.get(), (old, fresh) -> same(old, fresh) ? old : fresh);
        askedNanos.put(feed, clock.nanos());
        complaints.remove(feed);
      }
    } catch (LinkException e) {
      if (e.quality().isSilence()) {
        throw e;
      }
      askedNanos.put(feed, clock.nanos());
      if (!e.reason().equals(complaints.put(feed, e.reason()))) {
        LOG.warn(
            "{}: no forecast from {}: {}",
            feed.connection(),
            feed.address().describe(),
            e.reason());
      }
    }
  }

  private static boolean same(Payload one, Payload other) {
    if (one instanceof Payload.Document a && other instanceof Payload.Document b) {
      return Arrays.equals(a.bytes(), b.bytes());
    }
    return one instanceof Payload.Block a
        && other instanceof Payload.Block b
        && a.start().equals(b.start())
        && a.step().equals(b.step())
        && Arrays.equals(a.values(), b.values());
  }
}
