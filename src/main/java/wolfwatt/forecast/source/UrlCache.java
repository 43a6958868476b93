package wolfwatt.forecast.source;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.input.Secret;
import wolfwatt.series.Series;
import wolfwatt.series.Table;

/**
 * A URL source's data and next turn on disk, so that a restart loses no prices and spends no quota.
 */
final class UrlCache {
  private static final Logger LOG = LoggerFactory.getLogger(UrlCache.class);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path file;

  /** What survives a restart. */
  record State(Holding holding, Instant due) {}

  record Stored(
      long due,
      @Nullable Long lastSuccess,
      @Nullable String error,
      Map<String, List<Interval>> columns) {}

  record Interval(long start, long end, double value) {}

  /** Any change to the request, or to how it is read, starts afresh. */
  UrlCache(Path stateDirectory, Source.Url source) {
    String identity =
        source.url().text().reveal()
            + source.headers().values().stream().map(Secret::reveal).toList()
            + source.body()
            + source.days()
            + source.options();
    file =
        stateDirectory
            .resolve("forecasts")
            .resolve(UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)) + ".json");
  }

  Optional<State> load() {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      Stored stored = JSON.readValue(file.toFile(), Stored.class);
      Map<String, Series> columns = new LinkedHashMap<>();
      stored.columns().forEach((name, intervals) -> columns.put(name, series(intervals)));
      Holding holding =
          new Holding(
              new Table(columns),
              List.of(),
              Optional.ofNullable(stored.lastSuccess()).map(Instant::ofEpochSecond),
              Optional.ofNullable(stored.error()));
      return Optional.of(new State(holding, Instant.ofEpochSecond(stored.due())));
    } catch (IOException | RuntimeException e) {
      LOG.warn("Ignoring the damaged forecast cache {}", file);
      return Optional.empty();
    }
  }

  void save(State state) {
    Holding holding = state.holding();
    Map<String, List<Interval>> columns = new LinkedHashMap<>();
    holding.table().columns().forEach((name, series) -> columns.put(name, intervals(series)));
    Stored stored =
        new Stored(
            state.due().getEpochSecond(),
            holding.lastSuccess().map(Instant::getEpochSecond).orElse(null),
            holding.error().orElse(null),
            columns);
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    try {
      Files.createDirectories(file.getParent());
      Files.write(
          draft,
          JSON.writeValueAsBytes(stored),
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.DSYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.warn("Cannot write the forecast cache {}: {}", file, e.getMessage());
    }
  }

  private static List<Interval> intervals(Series series) {
    return IntStream.range(0, series.size())
        .mapToObj(
            i ->
                new Interval(
                    series.start(i).getEpochSecond(),
                    series.end(i).getEpochSecond(),
                    series.value(i)))
        .toList();
  }

  private static Series series(List<Interval> intervals) {
    Series.Builder series = new Series.Builder();
    for (Interval interval : intervals) {
      series.add(
          Instant.ofEpochSecond(interval.start()),
          Instant.ofEpochSecond(interval.end()),
          interval.value());
    }
    return series.build();
  }
}
