package wolfwatt.uncertainty;

/** Independent points multiplied, step by step, by a Cholesky factor. */
record Correlated(PointSet independent, Correlation correlation) implements PointSet {
  Correlated {
    if (independent.dimensions() % correlation.inputs() != 0) {
      throw new IllegalArgumentException("the inputs do not share the dimensions evenly");
    }
  }

  @Override
  public int dimensions() {
    return independent.dimensions();
  }

  @Override
  public int size() {
    return independent.size();
  }

  @Override
  public double weight(int point) {
    return independent.weight(point);
  }

  @Override
  public double coordinate(int point, int dimension) {
    int steps = dimensions() / correlation.inputs();
    int input = dimension / steps;
    double sum = 0;
    for (int source = 0; source <= input; source++) {
      double factor = correlation.factor(input, source);
      if (factor != 0) {
        sum += factor * independent.coordinate(point, source * steps + dimension % steps);
      }
    }
    return sum;
  }
}
