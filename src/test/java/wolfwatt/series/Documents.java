package wolfwatt.series;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Small documents for tests, and their tables as text. */
final class Documents {
  static final ReadOptions UTC = ReadOptions.in(ZoneOffset.UTC);
  static final ReadOptions BERLIN = ReadOptions.in(ZoneId.of("Europe/Berlin"));

  private Documents() {}

  static Reply.Data data(String text, ReadOptions options) {
    return SeriesReader.data(text.getBytes(StandardCharsets.UTF_8), "doc", options);
  }

  static Table read(String text, ReadOptions options) {
    return data(text, options).table();
  }

  static Table read(String text) {
    return read(text, UTC);
  }

  static ReadOptions inArea(String area) {
    return new ReadOptions(
        ZoneOffset.UTC,
        Optional.empty(),
        Notation.DETECTED,
        Mapping.BY_NAME,
        Optional.of(area),
        Optional.of("pv"));
  }

  /** Each interval as "MM-ddTHH:mm minutes value", in UTC. */
  static List<String> intervals(Table table, String column) {
    Series series = table.column(column);
    return IntStream.range(0, series.size())
        .mapToObj(
            i ->
                series.start(i).toString().substring(5, 16)
                    + " "
                    + Duration.between(series.start(i), series.end(i)).toMinutes()
                    + " "
                    + Math.round(series.value(i) * 1e6) / 1e6)
        .toList();
  }
}
