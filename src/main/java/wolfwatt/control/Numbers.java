package wolfwatt.control;

import java.time.Duration;
import java.util.Locale;

/** Arithmetic on values that may be unknown. */
final class Numbers {
  /** No site is this large, and sums of smaller values cannot overflow. */
  private static final double LARGEST_PLAUSIBLE = 1e12;

  private Numbers() {}

  static double plausible(double value) {
    return Math.abs(value) <= LARGEST_PLAUSIBLE ? value : Double.NaN;
  }

  static double orElse(double value, double fallback) {
    return Double.isNaN(value) ? fallback : value;
  }

  /** Adding 0 turns a negative zero, which devices and people both misread, into a plain one. */
  static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value)) + 0.0;
  }

  /** The smaller in size if both have one sign; otherwise 0. */
  static double agreed(double a, double b) {
    return clamp(a, Math.min(0, b), Math.max(0, b));
  }

  static double seconds(Duration duration) {
    return duration.toMillis() / 1000.0;
  }

  static String kw(double powerKw) {
    return String.format(Locale.ROOT, "%.1f kW", powerKw);
  }
}
