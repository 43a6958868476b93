package wolfwatt.uncertainty;

import java.util.List;
import java.util.Optional;

/** A correlation matrix, held as its lower Cholesky factor. */
public final class Correlation {
  private static final double ROUNDING = 1e-12;

  private final double[][] lower;

  private Correlation(double[][] lower) {
    this.lower = lower;
  }

  /**
   * Factors a symmetric matrix with a unit diagonal; no rows mean independent inputs.
   *
   * @throws IllegalArgumentException unless it {@link #isPossible is possible}
   */
  public static Correlation of(List<List<Double>> matrix) {
    return factorise(matrix)
        .orElseThrow(() -> new IllegalArgumentException("not positive semidefinite: " + matrix));
  }

  /** Whether any inputs can be so correlated: whether the matrix is positive semidefinite. */
  public static boolean isPossible(List<List<Double>> matrix) {
    return factorise(matrix).isPresent();
  }

  /** Written out because libraries refuse the singular matrix of two inputs that move as one. */
  private static Optional<Correlation> factorise(List<List<Double>> matrix) {
    double[][] lower = new double[matrix.size()][matrix.size()];
    for (int row = 0; row < lower.length; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = matrix.get(row).get(column);
        for (int k = 0; k < column; k++) {
          rest -= lower[row][k] * lower[column][k];
        }
        if (Math.abs(rest) <= ROUNDING) {
          continue;
        }
        if (column == row ? rest < 0 : lower[column][column] == 0) {
          return Optional.empty();
        }
        lower[row][column] = column == row ? Math.sqrt(rest) : rest / lower[column][column];
      }
    }
    return Optional.of(new Correlation(lower));
  }

  int inputs() {
    return lower.length;
  }

  double factor(int input, int source) {
    return lower[input][source];
  }
}
