package wolfwatt.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Means of named values over spans of one length, aligned to the clock. */
final class Averager {
  /** A finished span. A value that was known for less than half of it is left out. */
  record Span(Instant start, Map<String, Double> means) {}

  private final long lengthMs;
  private final long cyclesPerSpan;
  private final Map<String, DoubleSummaryStatistics> sums = new HashMap<>();
  private long index;

  Averager(Duration length, Duration cycle) {
    lengthMs = length.toMillis();
    cyclesPerSpan = length.dividedBy(cycle);
  }

  /** Adds what was seen between two times, and returns the span that this finishes, if any. */
  Optional<Span> add(Instant from, Instant to, Map<String, Double> values) {
    Optional<Span> interrupted = indexOf(from) == index ? Optional.empty() : finish();
    index = indexOf(from);
    values.forEach(
        (name, value) -> {
          if (Double.isFinite(value)) {
            sums.computeIfAbsent(name, unused -> new DoubleSummaryStatistics()).accept(value);
          }
        });
    return interrupted.or(() -> indexOf(to) == index ? Optional.empty() : finish());
  }

  private Optional<Span> finish() {
    Map<String, Double> means = new HashMap<>();
    sums.forEach(
        (name, sum) -> {
          if (2 * sum.getCount() >= cyclesPerSpan) {
            means.put(name, sum.getAverage());
          }
        });
    sums.clear();
    return means.isEmpty()
        ? Optional.empty()
        : Optional.of(new Span(Instant.ofEpochMilli(index * lengthMs), means));
  }

  private long indexOf(Instant time) {
    return Math.floorDiv(time.toEpochMilli(), lengthMs);
  }
}
