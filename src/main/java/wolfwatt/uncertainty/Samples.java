package wolfwatt.uncertainty;

/** Normal samples, each hashed from its place so that they can be read in any order. */
record Samples(int dimensions, int size, long seed) implements PointSet {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  @Override
  public double weight(int point) {
    return 1.0 / size;
  }

  /** Box and Muller's transform of the hash's two halves; StrictMath is the same everywhere. */
  @Override
  public double coordinate(int point, int dimension) {
    long bits = mix(mix(seed) + GOLDEN_RATIO * ((long) point * dimensions + dimension + 1));
    double radius = Math.sqrt(-2 * StrictMath.log(((bits >>> 32) + 0.5) * 0x1p-32));
    return radius * StrictMath.cos(2 * Math.PI * (int) bits * 0x1p-32);
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
