package wolfwatt.uncertainty;

/** The mean, taken as certain. */
record Centre(int dimensions) implements PointSet {
  @Override
  public int size() {
    return 1;
  }

  @Override
  public double weight(int point) {
    return 1;
  }

  @Override
  public double coordinate(int point, int dimension) {
    return 0;
  }
}
