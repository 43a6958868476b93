package wolfwatt.uncertainty;

import java.util.SplittableRandom;

/** Normal samples, each seeded by its place so that they can be read in any order. */
record Samples(int dimensions, int size, long seed) implements PointSet {
  /** A large odd number, which sets the places of neighbouring seeds far apart. */
  private static final long SEED_SPACING = 0xD1342543DE82EF95L;

  @Override
  public double weight(int point) {
    return 1.0 / size;
  }

  @Override
  public double coordinate(int point, int dimension) {
    return new SplittableRandom(seed * SEED_SPACING + (long) point * dimensions + dimension)
        .nextGaussian();
  }
}
