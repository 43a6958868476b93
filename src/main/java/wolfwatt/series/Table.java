package wolfwatt.series;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Series by column name, such as {@code load_kw} or {@code price}. Each keeps its own steps. */
public record Table(Map<String, Series> columns) {
  public static final Table EMPTY = new Table(Map.of());

  public Table {
    columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
  }

  /** The named column; an empty series when there is none. */
  public Series column(String name) {
    return columns.getOrDefault(name, Series.EMPTY);
  }

  public boolean has(String name) {
    return !column(name).isEmpty();
  }

  /** The start of the earliest value of any column. */
  public Optional<Instant> start() {
    return filled().map(series -> series.start(0)).min(Comparator.naturalOrder());
  }

  /** The end of the latest value of any column. */
  public Optional<Instant> end() {
    return filled().map(series -> series.end(series.size() - 1)).max(Comparator.naturalOrder());
  }

  public Table slice(Instant from, Instant to) {
    Map<String, Series> sliced = new LinkedHashMap<>();
    columns.forEach((name, series) -> sliced.put(name, series.slice(from, to)));
    return new Table(sliced);
  }

  /** This table, with whatever it lacks taken from another. */
  public Table orElse(Table other) {
    Map<String, Series> merged = new LinkedHashMap<>(columns);
    other.columns.forEach((name, series) -> merged.merge(name, series, Series::orElse));
    return new Table(merged);
  }

  private Stream<Series> filled() {
    return columns.values().stream().filter(series -> !series.isEmpty());
  }
}
