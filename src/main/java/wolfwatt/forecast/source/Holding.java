package wolfwatt.forecast.source;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import wolfwatt.series.Table;

/** What a source has delivered so far, and how its latest attempt went. */
record Holding(
    Table table, List<String> notes, Optional<Instant> lastSuccess, Optional<String> error) {
  static final Holding NOTHING =
      new Holding(Table.EMPTY, List.of(), Optional.empty(), Optional.empty());
  static final Duration PAST_KEPT = Duration.ofDays(1);
  static final Duration FUTURE_KEPT = Duration.ofDays(16);

  static Holding of(Table table, List<String> notes, Instant now) {
    return new Holding(table, notes, Optional.of(now), Optional.empty());
  }

  /**
   * Newer values win; older ones stay where the newer say nothing, as when only tomorrow is sent.
   */
  Holding updated(Table newer, List<String> newNotes, Instant now) {
    return of(
        newer.orElse(table.slice(now.minus(PAST_KEPT), now.plus(FUTURE_KEPT))), newNotes, now);
  }

  Holding failed(String cause) {
    return new Holding(table, notes, lastSuccess, Optional.of(cause));
  }

  SourceHealth health(String name) {
    Optional<Instant> coveredUntil =
        table.columns().values().stream()
            .filter(series -> !series.isEmpty())
            .map(series -> series.end(series.size() - 1))
            .min(Comparator.naturalOrder());
    return new SourceHealth(name, lastSuccess, coveredUntil, error);
  }
}
