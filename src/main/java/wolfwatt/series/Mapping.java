package wolfwatt.series;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Where a document keeps its data, by column name or JSON pointer.
 *
 * @param rows a pointer to the part of a JSON document that holds the rows
 * @param time the column of each interval's start
 * @param end the column of each interval's end
 * @param columns what to read, under which name; when empty, every column under its own
 */
public record Mapping(
    Optional<String> rows,
    Optional<String> time,
    Optional<String> end,
    Map<String, Column> columns) {
  public static final Mapping BY_NAME = of(Map.of());

  /**
   * One column of a document.
   *
   * @param unit overrides whatever unit the header states
   */
  public record Column(String from, Optional<Unit> unit, double scale) {
    Column(String from, Unit unit) {
      this(from, Optional.of(unit), 1);
    }
  }

  public Mapping {
    columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
  }

  static Mapping of(Map<String, Column> columns) {
    return new Mapping(Optional.empty(), Optional.empty(), Optional.empty(), columns);
  }

  static Mapping ofPrice(String from, Unit unit) {
    return of(Map.of(Columns.PRICE, new Column(from, unit)));
  }

  /** Whoever says where the rows or times are wants no provider's format to be assumed. */
  boolean describesLayout() {
    return rows.isPresent() || time.isPresent() || end.isPresent();
  }
}
