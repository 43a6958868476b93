package wolfwatt.series;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Optional;
import wolfwatt.input.Durations;
import wolfwatt.series.Notation.DateOrder;

/** Single times and durations in a document's metadata. */
final class Times {
  private static final Duration LONGEST_STEP = Duration.ofDays(366);

  private Times() {}

  static Instant instant(String text, ReadContext context) {
    return find(text, context.options().zone())
        .orElseThrow(
            () ->
                context.fault(
                    ReadContext.quote(text) + " is not a time such as 2026-01-31T14:00:00Z"));
  }

  static Optional<Instant> find(String text, ZoneId zone) {
    Stamp stamp = Stamp.parse(text.strip());
    return stamp == null
        ? Optional.empty()
        : Optional.ofNullable(stamp.local(DateOrder.YMD))
            .map(
                local ->
                    local.atZone(Objects.requireNonNullElse(stamp.offset(), zone)).toInstant());
  }

  /** A length from a second to a year, as {@code 15m} or as {@code PT15M}. */
  static Optional<Duration> duration(String text) {
    return Durations.parse(text)
        .or(() -> iso(text.strip()))
        .filter(duration -> duration.toSeconds() >= 1 && duration.compareTo(LONGEST_STEP) <= 0);
  }

  private static Optional<Duration> iso(String text) {
    try {
      return Optional.of(Duration.parse(text));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
