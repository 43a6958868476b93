package wolfwatt.operation;

import java.util.Arrays;

/**
 * A past day or the coming horizon, as far as the stores and the grid care.
 *
 * @param netKw load less renewables in each step
 * @param buyPerKwh what import costs in each step
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Stretch(double[] netKw, double[] buyPerKwh) {

  int steps() {
    return netKw.length;
  }

  double meanNetKw() {
    return Arrays.stream(netKw).average().orElseThrow();
  }

  double highestNetKw() {
    return Arrays.stream(netKw).max().orElseThrow();
  }

  double meanPrice() {
    return Arrays.stream(buyPerKwh).average().orElseThrow();
  }

  /** The prices up to which it may pay to buy rather than discharge: none, the lower half, all. */
  double[] bids() {
    double[] sorted = buyPerKwh.clone();
    Arrays.sort(sorted);
    return new double[] {
      Double.NEGATIVE_INFINITY, sorted[sorted.length / 2], Double.POSITIVE_INFINITY
    };
  }
}
