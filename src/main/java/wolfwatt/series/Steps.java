package wolfwatt.series;

import java.time.Duration;
import java.time.Instant;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Stream;

/** Even steps from the start of a table. A last step that would be cut short is not among them. */
public record Steps(Instant start, Duration length, long count) {
  private static final long MINUTE_SECONDS = 60;

  /**
   * Steps of the given length, or else the longest that merge no two values. The table has values.
   */
  public static Steps over(Table table, Optional<Duration> given) {
    Instant start = table.start().orElseThrow();
    Duration length = given.orElseGet(() -> finest(table, start));
    return new Steps(
        start, length, Duration.between(start, table.end().orElseThrow()).dividedBy(length));
  }

  public Stream<Instant> starts() {
    return Stream.iterate(start, time -> time.plus(length)).limit(count);
  }

  public Instant end() {
    return start.plus(length.multipliedBy(count));
  }

  public double mean(Series series, Instant stepStart) {
    return series.mean(stepStart, stepStart.plus(length));
  }

  private static Duration finest(Table table, Instant start) {
    long divisor = 0;
    LongSummaryStatistics lengths = new LongSummaryStatistics();
    for (Series series : table.columns().values()) {
      for (int i = 0; i < series.size(); i++) {
        long seconds = Duration.between(series.start(i), series.end(i)).toSeconds();
        divisor = gcd(gcd(divisor, seconds), Duration.between(start, series.start(i)).toSeconds());
        lengths.accept(seconds);
      }
    }
    // Stamps that jitter have no common step but the second.
    boolean jittery = divisor < MINUTE_SECONDS && lengths.getMin() >= MINUTE_SECONDS - 5;
    return jittery
        ? Duration.ofMinutes(Math.round(lengths.getAverage() / MINUTE_SECONDS))
        : Duration.ofSeconds(divisor);
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
