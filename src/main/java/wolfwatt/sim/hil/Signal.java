package wolfwatt.sim.hil;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Something that an expectation can watch, such as {@code grid.power_kw}. */
sealed interface Signal {
  /** A finite number, to three decimals at most. */
  static String show(double value) {
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  /**
   * A number.
   *
   * @param watch makes a reader that is given each observation in turn; counts begin at its first
   */
  record Quantity(Supplier<ToDoubleFunction<Observation>> watch) implements Signal {}

  /**
   * Some words, of which there may be none or several.
   *
   * @param values all that it can equal
   */
  record Words(List<String> values, Function<Observation, List<String>> read) implements Signal {}
}
