package wolfwatt.sim.plant;

import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;

/**
 * Randomness that depends only on a seed, a name and a time, and so not on threads, the length of a
 * cycle or the order of calls.
 *
 * @param scale 1 for the usual amount, 0 for none
 */
public record Noise(long seed, double scale) {
  /** Even between ±scale, and unrelated from one millisecond to the next. */
  double white(String name, Instant time) {
    return draw(name, time.toEpochMilli());
  }

  /** Within ±scale, and drifting smoothly from one draw a period to the next. */
  double drift(String name, Instant time, Duration period) {
    long knot = Math.floorDiv(time.toEpochMilli(), period.toMillis());
    double along =
        (double) Math.floorMod(time.toEpochMilli(), period.toMillis()) / period.toMillis();
    double eased = along * along * (3 - 2 * along);
    String stream = name + period;
    return draw(stream, knot) * (1 - eased) + draw(stream, knot + 1) * eased;
  }

  private double draw(String name, long index) {
    long stream = new SplittableRandom(seed * 31 + name.hashCode()).nextLong();
    return scale * new SplittableRandom(stream + index).nextDouble(-1, 1);
  }
}
