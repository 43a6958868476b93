package wolfwatt.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a table as Wolfwatt's own CSV: times in UTC, and an empty cell for each gap. */
public final class SeriesWriter {
  /** Enough for any measurement, and short of the noise that converting a unit leaves. */
  private static final MathContext DIGITS = new MathContext(14);

  private SeriesWriter() {}

  /** The means of some even steps. */
  public static String csv(Table table, Instant start, Duration step, int steps) {
    return lines(table, start, step, steps).collect(Collectors.joining("\n", "", "\n"));
  }

  /** The header, then a line a step. */
  public static Stream<String> lines(Table table, Instant start, Duration step, int steps) {
    Stream<String> rows =
        IntStream.range(0, steps)
            .mapToObj(i -> start.plus(step.multipliedBy(i)))
            .map(
                from ->
                    table.columns().values().stream()
                        .map(series -> number(series.mean(from, from.plus(step))))
                        .collect(Collectors.joining(",", from + ",", "")));
    return Stream.concat(Stream.of("time," + String.join(",", table.columns().keySet())), rows);
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }
}
