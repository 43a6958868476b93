package wolfwatt.sim.hil;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.site.Site;

/** The items of a scenario's {@code expect}. */
final class ExpectationReader {
  /** How near a number must be to count as equal, unless the file says. */
  private static final double TOLERANCE = 0.01;

  private final Map<String, Signal> signals;
  private final Duration duration;

  ExpectationReader(Site site, Duration duration) {
    signals = Signals.of(site);
    this.duration = duration;
  }

  Optional<Expectation> read(Section keys) {
    Entry that = keys.get("that");
    Signal signal = signals.get(ScenarioReader.oneOf(that, "signal", signals.keySet()));
    Duration after = keys.get("after").duration(Duration.ZERO, duration, Duration.ZERO);
    Duration within =
        keys.get("within").duration(Duration.ZERO, duration.minus(after), Duration.ZERO);
    Duration until = keys.get("until").duration(after.plus(within), duration, duration);
    if (signal == null) {
      keys.skipRest();
      return Optional.empty();
    }
    List<String> tests =
        signal instanceof Signal.Words
            ? List.of("is", "is_not", "contains")
            : List.of("is", "at_least", "at_most");
    List<String> given = tests.stream().filter(test -> keys.get(test).isPresent()).toList();
    if (given.isEmpty()) {
      keys.reject("say what " + that.text() + " should be, with " + String.join(" or ", tests));
    } else if (given.size() > 1 && (given.contains("is") || signal instanceof Signal.Words)) {
      keys.reject(String.join(" and ", given) + " cannot be given together");
    }
    String described =
        given.stream()
            .map(test -> test.replace('_', ' ') + " " + keys.get(test).text())
            .collect(Collectors.joining(" and ", that.text() + " ", ""));
    Condition condition =
        signal instanceof Signal.Words words
            ? reads(words, keys)
            : between((Signal.Quantity) signal, keys);
    return Optional.of(
        new Expectation(keys.get("name").text(described), condition, after, within, until));
  }

  private static Condition between(Signal.Quantity signal, Section keys) {
    if (keys.get("is").isPresent()) {
      double value = keys.get("is").number(Range.ANY);
      double tolerance = keys.get("tolerance").number(Range.NON_NEGATIVE, TOLERANCE);
      return new Condition.Between(signal, value - tolerance, value + tolerance);
    }
    double low = keys.get("at_least").number(Range.ANY, Double.NEGATIVE_INFINITY);
    double high = keys.get("at_most").number(Range.ANY, Double.POSITIVE_INFINITY);
    if (low > high) {
      keys.get("at_least").reject("at_least is above at_most");
    }
    return new Condition.Between(signal, low, high);
  }

  private static Condition reads(Signal.Words signal, Section keys) {
    if (keys.get("contains").isPresent()) {
      String part = keys.get("contains").text().toLowerCase(Locale.ROOT);
      return new Condition.Reads(signal, word -> word.toLowerCase(Locale.ROOT).contains(part));
    }
    boolean negated = keys.get("is_not").isPresent();
    Entry value = keys.get(negated ? "is_not" : "is");
    String meant = value.isPresent() ? ScenarioReader.oneOf(value, "value", signal.values()) : "";
    return new Condition.Reads(signal, word -> word.equals(meant) != negated);
  }
}
