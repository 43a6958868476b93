package wolfwatt.field;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * How a point is checked and written.
 *
 * @param constant what a {@link Role#CONSTANT} point is given
 * @param name its key in the site file, where that is not its role's
 * @param bounds what is believed when read and allowed when written, in the role's unit
 */
public record PointOptions(
    OptionalDouble constant, Optional<String> name, Bounds bounds, Reads reads, Writes writes) {
  public static final PointOptions DEFAULT = new PointOptions(OptionalDouble.empty());

  public PointOptions(OptionalDouble constant) {
    this(constant, Optional.empty(), Bounds.NONE, Reads.DEFAULT, Writes.DEFAULT);
  }

  public PointOptions withBounds(Bounds changed) {
    return new PointOptions(constant, name, changed, reads, writes);
  }

  public PointOptions withReads(Reads changed) {
    return new PointOptions(constant, name, bounds, changed, writes);
  }

  public PointOptions withWrites(Writes changed) {
    return new PointOptions(constant, name, bounds, reads, changed);
  }

  /**
   * How a point is read.
   *
   * @param staleAfter in place of the site's, for a device that reports seldom
   * @param bit the one bit of a status word that holds a flag, counted from the lowest
   * @param trueWhen the raw values that set a flag; when empty, any but 0
   */
  public record Reads(Optional<Duration> staleAfter, OptionalInt bit, Set<Double> trueWhen) {
    public static final Reads DEFAULT = new Reads(Optional.empty(), OptionalInt.empty(), Set.of());

    public Reads {
      trueWhen = Set.copyOf(trueWhen);
    }
  }

  /**
   * How a point is written.
   *
   * @param onChange whether a value that the device already holds is left out, to spare its flash
   * @param deadBand how far a value must move to count as changed, in the role's unit
   * @param deviceTimeout how long the device keeps a value that is not written again
   * @param countTo where a heartbeat starts over from 0
   */
  public record Writes(
      boolean onChange,
      double deadBand,
      Optional<Duration> deviceTimeout,
      Optional<ReadBack> readBack,
      int countTo) {
    public static final Writes DEFAULT =
        new Writes(false, 0, Optional.empty(), Optional.empty(), 1);
  }

  /**
   * Where a device shows the value that it took, with the written point's scale and offset.
   *
   * @param tolerance in the role's unit; when empty, what rounding explains
   */
  public record ReadBack(Address address, OptionalDouble tolerance) {}
}
