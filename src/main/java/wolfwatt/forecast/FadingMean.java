package wolfwatt.forecast;

import java.util.Arrays;

/** A mean in which each new value makes all earlier ones count a little less. */
final class FadingMean {
  private final double keep;
  private double sum;
  private double count;

  /** A mean that remembers about so many values. */
  FadingMean(double memory) {
    keep = Math.exp(-1 / memory);
  }

  static FadingMean[] array(int length, double memory) {
    FadingMean[] means = new FadingMean[length];
    Arrays.setAll(means, i -> new FadingMean(memory));
    return means;
  }

  void add(double value) {
    add(value, 1);
  }

  /** Adds a value that counts as a share of one. */
  void add(double value, double share) {
    double kept = 1 - share * (1 - keep);
    sum = kept * sum + share * value;
    count = kept * count + share;
  }

  /** NaN before the first value. */
  double mean() {
    return sum / count;
  }

  /** The mean, had there also been {@code priorCount} values of {@code prior}. */
  double meanWith(double prior, double priorCount) {
    return (sum + prior * priorCount) / (count + priorCount);
  }

  double count() {
    return count;
  }
}
