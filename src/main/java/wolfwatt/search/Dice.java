package wolfwatt.search;

import java.util.SplittableRandom;

/** One agent's random numbers, so that no agent's luck depends on which thread came first. */
final class Dice {
  private static final int BITS = 21;
  private static final int MASK = (1 << BITS) - 1;
  private static final double UNIT = 1.0 / MASK;

  private final SplittableRandom random;

  Dice(SplittableRandom random) {
    this.random = random;
  }

  double uniform() {
    return random.nextDouble();
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  /** Three uniform numbers for the price of one; read them with {@link #face}. */
  long rollThree() {
    return random.nextLong();
  }

  /** Number 0, 1 or 2 of a roll, in [0, 1]. */
  static double face(long roll, int which) {
    return ((int) (roll >>> (BITS * which)) & MASK) * UNIT;
  }
}
