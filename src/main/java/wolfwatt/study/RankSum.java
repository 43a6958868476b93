package wolfwatt.study;

import org.hipparchus.stat.inference.MannWhitneyUTest;

/** The two-sided Wilcoxon rank-sum test. */
final class RankSum {
  private RankSum() {}

  /** By the normal approximation at every sample size, with tie and continuity corrections. */
  static double pValue(double[] first, double[] second) {
    double p = new MannWhitneyUTest().mannWhitneyUTest(first, second, false);
    // Equal rank sums take the continuity correction past 1, and all ties leave no variance.
    return p < 1 ? p : 1;
  }
}
