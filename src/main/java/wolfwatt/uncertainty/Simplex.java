package wolfwatt.uncertainty;

/** The centre, and the m + 1 corners of a regular simplex around it. */
record Simplex(int dimensions, double centreWeight) implements PointSet {
  @Override
  public int size() {
    return dimensions + 2;
  }

  @Override
  public double weight(int point) {
    return point == 0 ? centreWeight : cornerWeight();
  }

  @Override
  public double coordinate(int point, int dimension) {
    int k = dimension + 1;
    if (point == 0 || point > k + 1) {
      return 0;
    }
    return (point <= k ? -1 : k) / Math.sqrt(k * (k + 1.0) * cornerWeight());
  }

  private double cornerWeight() {
    return (1 - centreWeight) / (dimensions + 1);
  }
}
