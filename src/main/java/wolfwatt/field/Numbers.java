package wolfwatt.field;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers in messages. */
final class Numbers {
  private static final MathContext DIGITS = new MathContext(6);

  private Numbers() {}

  static String text(double value) {
    boolean plain = value == 0 || (Math.abs(value) > 1e-6 && Math.abs(value) < 1e12);
    return plain
        ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
        : String.format(Locale.ROOT, "%.3g", value);
  }
}
