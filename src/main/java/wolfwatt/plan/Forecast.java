package wolfwatt.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Durations;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/**
 * The inputs of each step, by the names in {@link wolfwatt.series.Columns}.
 *
 * <p>Load, each renewable and the price are finite in every step. Any other column may be absent,
 * or NaN in a step, and then the site's own figure applies. Nobody changes the arrays.
 */
public record Forecast(Instant start, Duration step, int steps, Map<String, double[]> columns) {
  public Forecast {
    columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
  }

  /**
   * A table at the site's step, from its first row to the horizon or the table's end. An island
   * needs no price.
   *
   * @param source the table's name in messages
   * @throws BadInputException naming every needed column that is missing or has a gap
   */
  public static Forecast from(Table table, Site site, String source) {
    List<String> needed = new ArrayList<>(List.of(Columns.LOAD_KW));
    site.renewables().forEach(renewable -> needed.add(Columns.powerKw(renewable.id())));
    if (!site.grid().isIsland() || table.has(Columns.PRICE)) {
      needed.add(Columns.PRICE);
    }
    // The load marks the span: other columns may come from a tariff or a longer file.
    Series load = table.column(Columns.LOAD_KW);
    Table span = load.isEmpty() ? table : new Table(Map.of(Columns.LOAD_KW, load));
    Instant start =
        span.start().orElseThrow(() -> new BadInputException(source, "there are no values"));
    Duration step = site.planning().step();
    int steps =
        (int)
            Math.min(
                site.planning().steps(),
                Duration.between(start, span.end().orElseThrow()).dividedBy(step));
    if (steps == 0) {
      throw new BadInputException(
          source, "the forecast is shorter than one step of " + Durations.format(step));
    }
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of(Columns.PRICE, new double[steps]));
    table
        .columns()
        .forEach(
            (name, series) -> {
              if (!series.isEmpty()) {
                columns.put(name, series.resample(start, step, steps));
              }
            });
    RequiredColumns required = new RequiredColumns(table, source, start, step, steps);
    needed.forEach(name -> columns.put(name, required.get(name)));
    required.throwIfAnyFault();
    return new Forecast(start, step, steps, columns);
  }

  public Instant time(int stepIndex) {
    return start.plus(step.multipliedBy(stepIndex));
  }

  public double stepHours() {
    return step.toSeconds() / 3600.0;
  }

  /** A column's value in a step, or NaN. */
  public double value(String column, int stepIndex) {
    double[] values = columns.get(column);
    return values == null ? Double.NaN : values[stepIndex];
  }

  public Forecast with(String column, double[] values) {
    Map<String, double[]> changed = new LinkedHashMap<>(columns);
    changed.put(column, values);
    return new Forecast(start, step, steps, changed);
  }

  /** A span in whole steps, rounded up and cut short by the horizon. */
  int stepsCovering(Duration span) {
    if (span.compareTo(step.multipliedBy(steps)) >= 0) {
      return steps;
    }
    return span.isNegative()
        ? 0
        : (int) ((span.toMillis() + step.toMillis() - 1) / step.toMillis());
  }

  /** How many steps start before a time. */
  int stepsBefore(Instant time) {
    return time.isBefore(time(steps)) ? stepsCovering(Duration.between(start, time)) : steps;
  }
}
