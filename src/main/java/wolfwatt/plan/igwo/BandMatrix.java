package wolfwatt.plan.igwo;

import java.util.Arrays;

/** A symmetric, positive semidefinite matrix whose entries lie near the diagonal. */
final class BandMatrix {
  /** A pivot that has lost this much to cancellation belongs to a row that repeats others. */
  private static final double LOST = 1e-15;

  private final int rows;
  private final int reach;
  private final double[] entries;

  BandMatrix(int rows, int reach) {
    this.rows = rows;
    this.reach = reach;
    entries = new double[(rows + 1) * (reach + 1)];
  }

  /** Where a row's column 0 would lie. Only the lower triangle is kept. */
  private int origin(int row) {
    return (row + 1) * reach;
  }

  void clear() {
    Arrays.fill(entries, 0);
  }

  void add(int row, int column, double value) {
    entries[origin(Math.max(row, column)) + Math.min(row, column)] += value;
  }

  /** Replaces the matrix by its Cholesky factor, with the diagonal inverted. */
  void factorise() {
    for (int row = 0; row < rows; row++) {
      factorise(row);
    }
  }

  private void factorise(int row) {
    int own = origin(row);
    int first = Math.max(0, row - reach);
    double pivot = entries[own + row];
    for (int column = first; column < row; column++) {
      int other = origin(column);
      double sum = entries[own + column];
      for (int k = first; k < column; k++) {
        sum -= entries[own + k] * entries[other + k];
      }
      entries[own + column] = sum * entries[other + column];
      pivot -= entries[own + column] * entries[own + column];
    }
    entries[own + row] = pivot > LOST * entries[own + row] ? 1 / Math.sqrt(pivot) : 0;
  }

  /** Solves in place, once factorised. */
  void solve(double[] vector) {
    for (int row = 0; row < rows; row++) {
      int own = origin(row);
      double sum = vector[row];
      for (int column = Math.max(0, row - reach); column < row; column++) {
        sum -= entries[own + column] * vector[column];
      }
      vector[row] = sum * entries[own + row];
    }
    for (int row = rows - 1; row >= 0; row--) {
      int own = origin(row);
      vector[row] *= entries[own + row];
      for (int column = Math.max(0, row - reach); column < row; column++) {
        vector[column] -= entries[own + column] * vector[row];
      }
    }
  }
}
