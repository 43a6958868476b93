package wolfwatt.status;

import java.time.Instant;
import java.util.Locale;

/**
 * Something that happened.
 *
 * @param subject the asset, connection or source concerned; empty for the whole site
 */
public record LogEntry(Instant time, Kind kind, String subject, String text) {

  /** The kinds of entry. */
  public enum Kind {
    /** A start, a stop, a reload or a new state. */
    DAEMON,
    PLAN,
    COMMAND,
    ALARM,
    CLEARED,
    OVERRIDE;

    /** Its name in JSON and the database. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
