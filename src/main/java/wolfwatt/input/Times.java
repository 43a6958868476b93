package wolfwatt.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;

/**
 * Times as people type them: {@code 2026-03-01}, {@code 2026-03-01 06:00}, {@code
 * 2026-03-01T05:00:00Z}.
 */
public final class Times {
  private Times() {}

  /** A time without an offset is in {@code zone}; a date alone is that day's start. */
  public static Optional<Instant> parse(String text, ZoneId zone) {
    String written = text.strip().toUpperCase(Locale.ROOT).replaceFirst(" ", "T");
    try {
      if (!written.contains("T")) {
        return Optional.of(LocalDate.parse(written).atStartOfDay(zone).toInstant());
      }
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(written, Instant::from, LocalDateTime::from);
      return Optional.of(
          time instanceof LocalDateTime local
              ? local.atZone(zone).toInstant()
              : Instant.from(time));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
