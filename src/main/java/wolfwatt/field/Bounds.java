package wolfwatt.field;

/** A closed range. An open end is infinite. */
public record Bounds(double min, double max) {
  public static final Bounds NONE = around(Double.POSITIVE_INFINITY);

  static Bounds around(double magnitude) {
    return new Bounds(-magnitude, magnitude);
  }

  boolean contains(double value) {
    return value >= min && value <= max;
  }

  double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }

  /** This range, with its open ends taken from another. */
  Bounds orElse(Bounds other) {
    return new Bounds(
        Double.isInfinite(min) ? other.min : min, Double.isInfinite(max) ? other.max : max);
  }
}
