package wolfwatt.field;

import java.util.OptionalDouble;

/**
 * How a point is checked and written.
 *
 * @param constant what a {@link Role#CONSTANT} point is given
 */
public record PointOptions(OptionalDouble constant) {
  public static final PointOptions DEFAULT = new PointOptions(OptionalDouble.empty());
}
