package wolfwatt.series;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;

/** Time zones as people name them. */
public final class Zones {
  private Zones() {}

  /**
   * A region such as {@code Europe/Oslo} in any letter case, or an offset such as {@code +01:00}.
   */
  public static Optional<ZoneId> parse(String name) {
    // ENTSO-E writes CET/CEST, and Java's CET, EET and WET observe summer time.
    String written =
        name.strip().toUpperCase(Locale.ROOT).replaceFirst("^([CEW]ET)/[CEW]EST$", "$1");
    try {
      return Optional.of(
          ZoneId.of(
              ZoneId.getAvailableZoneIds().stream()
                  .filter(written::equalsIgnoreCase)
                  .findFirst()
                  .orElse(written)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
