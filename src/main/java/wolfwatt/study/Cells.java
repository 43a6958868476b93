package wolfwatt.study;

import java.math.BigDecimal;
import java.util.Locale;
import wolfwatt.site.Planning;

/** Numbers as they stand in the report's tables. */
final class Cells {
  static final String UNKNOWN = "–";

  private Cells() {}

  static String number(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", "")
        : UNKNOWN;
  }

  static String number(double value) {
    return number(value, 2);
  }

  static String percent(double percent) {
    return Double.isFinite(percent) ? number(percent) + " %" : UNKNOWN;
  }

  static String millis(double ms) {
    return number(ms, ms < 10 ? 2 : 0) + " ms";
  }

  /** With just the digits that a user would type. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  static String weights(Planning.Weights weights) {
    return "{cost: " + plain(weights.cost()) + ", emissions: " + plain(weights.emissions()) + "}";
  }
}
