package wolfwatt.input;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people write them: {@code 500ms}, {@code 15m}, {@code 1h30m}, {@code 7d}. */
public final class Durations {
  private static final Pattern PART =
      Pattern.compile("\\G\\s*(\\d{1,9}(?:\\.\\d{1,9})?)\\s*(ms|s|min|m|h|d)(?![a-z])");

  private Durations() {}

  public static Optional<Duration> parse(String text) {
    String written = text.strip().toLowerCase(Locale.ROOT);
    if (written.equals("0")) {
      return Optional.of(Duration.ZERO);
    }
    Matcher part = PART.matcher(written);
    double millis = 0;
    int end = 0;
    while (part.find()) {
      millis += Double.parseDouble(part.group(1)) * millisPer(part.group(2));
      end = part.end();
    }
    return end > 0 && end == written.length()
        ? Optional.of(Duration.ofMillis(Math.round(millis)))
        : Optional.empty();
  }

  /** The shortest spelling that {@link #parse} reads back, up to hours. */
  public static String format(Duration duration) {
    long millis = duration.toMillis();
    for (String unit : List.of("h", "m", "s")) {
      if (millis != 0 && millis % millisPer(unit) == 0) {
        return millis / millisPer(unit) + unit;
      }
    }
    return millis == 0 ? "0s" : millis + "ms";
  }

  private static long millisPer(String unit) {
    return switch (unit) {
      case "ms" -> 1;
      case "s" -> 1000;
      case "h" -> 3_600_000;
      case "d" -> 86_400_000;
      default -> 60_000;
    };
  }
}
