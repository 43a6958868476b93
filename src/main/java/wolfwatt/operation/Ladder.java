package wolfwatt.operation;

/** Rungs from a low value to a high one, closest at the bottom, where costs bend most. */
record Ladder(double low, double high, int rungs) {

  double at(int rung) {
    double share = rung / (rungs - 1.0);
    return low + (high - low) * share * share;
  }

  /** The rung below a value, plus the share of the way to the next. Ends hold beyond them. */
  double position(double value) {
    double share = Math.max(0, (value - low) / (high - low));
    int below = Math.min(rungs - 2, (int) (Math.sqrt(share) * (rungs - 1)));
    double way = (value - at(below)) / (at(below + 1) - at(below));
    return below + Math.max(0, Math.min(1 - 1e-9, way));
  }

  /** The value at a position, among values for each rung. */
  static double between(double[] values, double position) {
    int below = (int) position;
    return values[below] + (position - below) * (values[below + 1] - values[below]);
  }
}
