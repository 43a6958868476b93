package wolfwatt.forecast.source;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.field.Feed;
import wolfwatt.field.Payload;
import wolfwatt.series.Columns;
import wolfwatt.series.Table;
import wolfwatt.time.SiteClock;

/** The daemon's view of all its sources. One thread refreshes it, and any may read. */
public final class LiveForecasts implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveForecasts.class);
  private static final Duration FIRST_FETCH_WAIT = Duration.ofSeconds(3);

  private final Tariff tariff;
  private final SiteClock clock;
  private final Map<String, Watcher> watchers = new LinkedHashMap<>();
  private final List<UrlWatcher> urls = new ArrayList<>();
  private Map<String, Holding> holdings = Map.of();
  private Table delivered = Table.EMPTY;
  private @Nullable Instant mergedInHour;
  private volatile Table table = Table.EMPTY;
  private volatile List<SourceHealth> health = List.of();

  /**
   * Loads what earlier runs cached, and reaches no source yet.
   *
   * @param latest the last payload that a device delivered; it must not block
   */
  public LiveForecasts(
      ForecastSources sources,
      SiteClock clock,
      Path stateDirectory,
      Function<Feed, Optional<Payload>> latest) {
    this.tariff = sources.tariff();
    this.clock = clock;
    Http http = new Http();
    for (Source source : sources.sources()) {
      String name = unusedName(source.name());
      if (source instanceof Source.File file) {
        watchers.put(name, new FileWatcher(file, clock));
      } else if (source instanceof Source.Device device) {
        watchers.put(name, new DeviceWatcher(device, clock, latest));
      } else if (source instanceof Source.Url url) {
        UrlWatcher watcher = new UrlWatcher(url, clock, http, stateDirectory);
        urls.add(watcher);
        watchers.put(name, watcher);
      }
    }
  }

  /**
   * Reads the files and payloads that changed, and starts the downloads that are due. Only the
   * first call waits for downloads, and only briefly; a later call picks up the rest.
   *
   * @return whether a source has changed or added a price that is not yet past
   */
  public synchronized boolean refresh() {
    if (mergedInHour == null) {
      awaitFirstFetches();
    }
    Map<String, Holding> polled = new LinkedHashMap<>();
    watchers.forEach((name, watcher) -> polled.put(name, watcher.poll()));
    Instant now = clock.now();
    Instant hour = now.truncatedTo(ChronoUnit.HOURS);
    if (polled.equals(holdings) && hour.equals(mergedInHour)) {
      return false;
    }
    polled.forEach(
        (name, holding) -> report(name, holdings.getOrDefault(name, Holding.NOTHING), holding));
    holdings = polled;
    mergedInHour = hour;
    Table before = delivered;
    merge(hour.minus(Holding.PAST_KEPT), hour.plus(Holding.FUTURE_KEPT));
    // Compared short of the window's end, which itself moves on every hour.
    Instant until = now.plus(Holding.FUTURE_KEPT.dividedBy(2));
    return Stream.of(Columns.PRICE, Columns.EXPORT_PRICE)
        .anyMatch(
            price ->
                !before
                    .column(price)
                    .slice(now, until)
                    .equals(delivered.column(price).slice(now, until)));
  }

  /** For each column and time, the value of the first source that has one. It never blocks. */
  public Table table() {
    return table;
  }

  /** One entry a source, in their order, as of the last refresh. It never blocks. */
  public List<SourceHealth> health() {
    return health;
  }

  @Override
  public void close() {
    urls.forEach(UrlWatcher::interrupt);
  }

  private void merge(Instant from, Instant to) {
    delivered =
        holdings.values().stream()
            .map(holding -> holding.table().slice(from, to))
            .reduce(Table.EMPTY, Table::orElse);
    table = delivered.orElse(tariff.table(from, to));
    health =
        holdings.entrySet().stream()
            .map(source -> source.getValue().health(source.getKey()))
            .toList();
  }

  /** Lets the first plan have its prices, if they come quickly. */
  private void awaitFirstFetches() {
    urls.forEach(UrlWatcher::poll);
    long deadlineNanos = System.nanoTime() + FIRST_FETCH_WAIT.toNanos();
    try {
      for (UrlWatcher url : urls) {
        url.await(deadlineNanos);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private String unusedName(String wanted) {
    String name = wanted;
    for (int count = 2; watchers.containsKey(name); count++) {
      name = wanted + " #" + count;
    }
    return name;
  }

  private static void report(String name, Holding before, Holding after) {
    if (!after.error().equals(before.error())) {
      after
          .error()
          .ifPresentOrElse(
              error -> LOG.warn("Forecast source {} failed: {}", name, error),
              () -> LOG.info("Forecast source {} works again", name));
    }
    after.notes().stream()
        .filter(note -> !before.notes().contains(note))
        .forEach(note -> LOG.info("Forecast source {}: {}", name, note));
  }
}
