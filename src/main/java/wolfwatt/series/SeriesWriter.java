package wolfwatt.series;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;

/** Writes a table as Wolfwatt's own CSV: times in UTC, and an empty cell for each gap. */
public final class SeriesWriter {
  private SeriesWriter() {}

  /** The means of some even steps. */
  public static String csv(Table table, Instant start, Duration step, int steps) {
    StringBuilder text = new StringBuilder("time");
    table.columns().keySet().forEach(name -> text.append(',').append(name));
    for (int i = 0; i < steps; i++) {
      Instant from = start.plus(step.multipliedBy(i));
      text.append('\n').append(from);
      for (Series series : table.columns().values()) {
        double mean = series.mean(from, from.plus(step));
        text.append(',').append(Double.isNaN(mean) ? "" : BigDecimal.valueOf(mean).toPlainString());
      }
    }
    return text.append('\n').toString();
  }
}
