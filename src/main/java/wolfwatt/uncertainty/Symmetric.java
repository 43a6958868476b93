package wolfwatt.uncertainty;

/** The centre, then a point on the positive side of each axis, then one on the negative side. */
record Symmetric(int dimensions, double centreWeight) implements PointSet {
  @Override
  public int size() {
    return 2 * dimensions + 1;
  }

  @Override
  public double weight(int point) {
    return point == 0 ? centreWeight : (1 - centreWeight) / (2 * dimensions);
  }

  @Override
  public double coordinate(int point, int dimension) {
    if (point == 0 || (point - 1) % dimensions != dimension) {
      return 0;
    }
    return (point <= dimensions ? 1 : -1) * Math.sqrt(dimensions / (1 - centreWeight));
  }
}
