package wolfwatt.uncertainty;

/**
 * Weighted points that stand for standard normal inputs. A coordinate is worked out when it is
 * asked for, so a set of thousands of dimensions takes no memory. Points and dimensions count from
 * 0, the weights sum to 1, and a point may weigh 0.
 */
public sealed interface PointSet permits Simplex, Symmetric, Samples, Centre, Correlated {
  /** The reduced unscented transformation: m + 2 spherical simplex points. */
  static PointSet rut(int dimensions, double centreWeight) {
    return new Simplex(dimensions, centreWeight);
  }

  /** The unscented transformation: the centre and a pair of points on each axis. */
  static PointSet ut(int dimensions, double centreWeight) {
    return new Symmetric(dimensions, centreWeight);
  }

  /** Independent samples, which the seed alone decides. */
  static PointSet monteCarlo(int dimensions, int samples, long seed) {
    return new Samples(dimensions, samples, seed);
  }

  /** The centre alone, which ignores uncertainty. */
  static PointSet none(int dimensions) {
    return new Centre(dimensions);
  }

  int dimensions();

  int size();

  double weight(int point);

  /** How many standard deviations a point lies from the mean in one dimension. */
  double coordinate(int point, int dimension);

  /**
   * These points with correlated inputs. Each input owns an equal run of consecutive dimensions
   * (one for each step), and only the same places in two runs are correlated.
   */
  default PointSet correlated(Correlation correlation) {
    return correlation.inputs() == 0 ? this : new Correlated(this, correlation);
  }
}
