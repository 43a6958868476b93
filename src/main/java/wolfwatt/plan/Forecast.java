package wolfwatt.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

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
}
