package wolfwatt.field;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Guesses why one point reads as nonsense. */
final class PointHints {
  /** A float with its bytes mixed up is, as a rule, either huge or next to nothing. */
  private static final double DUST = 1e-4;

  /** A value smaller than this is too easily met by chance to be worth suggesting. */
  private static final double LEAST_SUGGESTED = 0.01;

  private final Ratings ratings;
  private final Link link;

  PointHints(Ratings ratings, Link link) {
    this.ratings = ratings;
    this.link = link;
  }

  String about(Point point, Reading raw) {
    if (raw.quality() == Quality.STALE) {
      return "if the device publishes only on change, see stale_after and trust_retained";
    }
    if (!raw.isGood() || point.role().isWritten() || point.role().isFlag()) {
      return "";
    }
    double value = point.valueOf(raw.value());
    if (value == 0 || (Math.abs(value) > DUST && ratings.plausible(point).contains(value))) {
      boolean fraction =
          point.role() == Role.SOC_PERCENT && point.scale() == 1 && value > 0 && value < 1;
      return fraction ? "if this is a fraction, " + trying("scale: 100", 100 * value) : "";
    }
    return Stream.concat(otherCodings(point), otherScale(point, value).stream())
        .collect(Collectors.joining("; "));
  }

  private Stream<String> otherCodings(Point point) {
    Map<String, Address> others = point.address().alternatives();
    if (others.isEmpty()) {
      return Stream.empty();
    }
    List<String> changes = List.copyOf(others.keySet());
    try {
      List<Reading> readings = link.read(changes.stream().map(others::get).toList());
      return IntStream.range(0, changes.size())
          .filter(i -> isBelievable(point, point.valueOf(readings.get(i).value())))
          .mapToObj(i -> trying(changes.get(i), point.valueOf(readings.get(i).value())));
    } catch (LinkException gone) {
      return Stream.empty();
    }
  }

  /** W for kW, tenths or hundredths for percent, or a limit that the device gives a sign. */
  private Optional<String> otherScale(Point point, double value) {
    List<Double> factors =
        point.role() == Role.SOC_PERCENT ? List.of(0.1, 0.01) : List.of(-1.0, 0.001, -0.001);
    return factors.stream()
        .filter(factor -> isBelievable(point, value * factor))
        .findFirst()
        .map(factor -> trying("scale: " + Numbers.text(point.scale() * factor), value * factor));
  }

  private boolean isBelievable(Point point, double value) {
    return Math.abs(value) >= LEAST_SUGGESTED && ratings.plausible(point).contains(value);
  }

  private static String trying(String change, double value) {
    return "with `" + change + "` it reads " + Numbers.text(value);
  }
}
