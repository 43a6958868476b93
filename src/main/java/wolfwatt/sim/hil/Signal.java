package wolfwatt.sim.hil;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Something that an expectation can watch, such as {@code grid.power_kw}. */
sealed interface Signal {
  /**
   * A number.
   *
   * @param watch makes a reader that is given each observation in turn; counts begin at its first
   */
  record Quantity(Supplier<ToDoubleFunction<Observation>> watch) implements Signal {}

  /** Some words, of which there may be none or several. */
  record Words(Function<Observation, List<String>> read) implements Signal {}
}
