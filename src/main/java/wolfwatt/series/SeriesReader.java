package wolfwatt.series;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import wolfwatt.input.BadInputException;
import wolfwatt.input.TextFile;

/** Reads prices, forecasts, histories and schedules. Column names come out in lower case. */
public final class SeriesReader {
  public static final int MAX_BYTES = 32 * 1024 * 1024;

  private SeriesReader() {}

  public static Table read(Path file, ReadOptions options) {
    return read(TextFile.readBytes(file, MAX_BYTES), file.toString(), options);
  }

  public static Reply.Data data(Path file, ReadOptions options) {
    return data(TextFile.readBytes(file, MAX_BYTES), file.toString(), options);
  }

  public static Reply.Data data(byte[] bytes, String source, ReadOptions options) {
    return new Reply.Data(
        "CSV", read(bytes, source, options), List.of(), java.util.Optional.empty());
  }

  public static Reply reply(byte[] bytes, String source, ReadOptions options) {
    return data(bytes, source, options);
  }

  public static Table read(byte[] bytes, String source, ReadOptions options) {
    List<String[]> rows = TextFile.decode(bytes).lines().map(line -> line.split(",", -1)).toList();
    try {
      List<Instant> times =
          rows.stream().skip(1).map(row -> OffsetDateTime.parse(row[0]).toInstant()).toList();
      Duration step =
          times.size() > 1
              ? Duration.between(times.get(0), times.get(1))
              : options.step().orElseThrow();
      Map<String, Series> columns = new LinkedHashMap<>();
      for (int column = 1; column < rows.get(0).length; column++) {
        Series.Builder series = new Series.Builder();
        for (int i = 0; i < times.size(); i++) {
          String cell = rows.get(i + 1)[column];
          series.add(
              times.get(i),
              times.get(i).plus(step),
              cell.isEmpty() ? Double.NaN : Double.parseDouble(cell));
        }
        columns.put(rows.get(0)[column].toLowerCase(Locale.ROOT), series.build());
      }
      return new Table(columns);
    } catch (RuntimeException e) {
      throw new BadInputException(source, "is not a time series: " + e.getMessage());
    }
  }
}
