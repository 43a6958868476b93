package wolfwatt.sim.hil;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** What must be true of a signal. */
sealed interface Condition {
  /** One look at a signal: whether the condition held, and what the signal showed. */
  record Finding(boolean holds, String shown) {}

  /** Makes a judge that is given each observation in turn. */
  Function<Observation, Finding> judge();

  /** A number between two bounds, which an unknown one never is. */
  record Between(Signal.Quantity signal, double low, double high) implements Condition {
    @Override
    public Function<Observation, Finding> judge() {
      ToDoubleFunction<Observation> reader = signal.watch().get();
      return seen -> {
        double value = reader.applyAsDouble(seen);
        return new Finding(
            value >= low && value <= high, Double.isFinite(value) ? Signal.show(value) : "unknown");
      };
    }
  }

  /** Words that pass a test, where no words at all read as "none". */
  record Reads(Signal.Words signal, Predicate<String> test) implements Condition {
    @Override
    public Function<Observation, Finding> judge() {
      return seen -> {
        List<String> words = signal.read().apply(seen);
        List<String> shown = words.isEmpty() ? List.of("none") : words;
        return shown.stream()
            .filter(test)
            .findFirst()
            .map(word -> new Finding(true, word))
            .orElseGet(() -> new Finding(false, String.join("; ", shown)));
      };
    }
  }
}
