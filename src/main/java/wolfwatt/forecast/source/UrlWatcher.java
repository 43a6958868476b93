package wolfwatt.forecast.source;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import wolfwatt.time.SiteClock;

/** Fetches a URL in the background whenever it is due, and less often while it fails. */
final class UrlWatcher implements Watcher {
  private static final Duration FIRST_RETRY = Duration.ofMinutes(1);
  private static final Duration LONGEST_BACK_OFF = Duration.ofHours(1);
  private static final Duration LONGEST_WAIT = Duration.ofDays(1);

  private final Source.Url source;
  private final SiteClock clock;
  private final Http http;
  private final UrlCache cache;
  private volatile Holding holding = Holding.NOTHING;
  private @Nullable Thread fetching;
  // The fetching thread owns these while it lives.
  private long dueNanos;
  private Duration backOff = FIRST_RETRY;

  UrlWatcher(Source.Url source, SiteClock clock, Http http, Path stateDirectory) {
    this.source = source;
    this.clock = clock;
    this.http = http;
    cache = new UrlCache(stateDirectory, source);
    dueNanos = clock.nanos();
    cache.load().ifPresent(this::resume);
  }

  @Override
  public synchronized Holding poll() {
    if ((fetching == null || !fetching.isAlive()) && clock.nanos() - dueNanos >= 0) {
      fetching = new Thread(this::fetch, "forecast-fetch");
      fetching.setDaemon(true);
      fetching.start();
    }
    return holding;
  }

  /** Waits for a fetch under way, until a time of {@link System#nanoTime} at the latest. */
  synchronized void await(long deadlineNanos) throws InterruptedException {
    if (fetching != null) {
      TimeUnit.NANOSECONDS.timedJoin(fetching, deadlineNanos - System.nanoTime());
    }
  }

  synchronized void interrupt() {
    if (fetching != null) {
      fetching.interrupt();
    }
  }

  private void resume(UrlCache.State state) {
    holding = state.holding();
    Duration remaining = Duration.between(clock.now(), state.due());
    Duration longest = holding.error().isPresent() ? LONGEST_WAIT : source.every();
    // A longer wait than was ever set means that the clock or the setting has changed.
    if (!remaining.isNegative() && remaining.compareTo(longest) <= 0) {
      dueNanos += remaining.toNanos();
    }
  }

  private void fetch() {
    Download download = new Download(source, http, clock.now());
    try {
      download.run();
      backOff = FIRST_RETRY;
      finish(including(download), source.every());
    } catch (FetchException | RuntimeException e) {
      Duration asked = e instanceof FetchException failure ? failure.leastWait() : source.every();
      Duration wait = Collections.max(List.of(backOff, asked));
      backOff =
          Collections.min(
              List.of(
                  backOff.multipliedBy(2),
                  Collections.max(List.of(LONGEST_BACK_OFF, source.every()))));
      finish(
          including(download).failed(Redaction.apply(source, String.valueOf(e.getMessage()))),
          Collections.min(List.of(wait, LONGEST_WAIT)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Holding including(Download download) {
    return download.table().start().isEmpty()
        ? holding
        : holding.updated(download.table(), download.notes(), clock.now());
  }

  private void finish(Holding result, Duration wait) {
    dueNanos = clock.nanos() + wait.toNanos();
    cache.save(new UrlCache.State(result, clock.now().plus(wait)));
    holding = result;
  }
}
