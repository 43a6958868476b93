package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bounded variables with convex piecewise-linear costs, tied by equations. Each variable enters
 * only rows that lie close together, which makes the time to solve linear in their number.
 */
final class LinearProgramme {
  /** Stands for an equation that this programme does without. */
  static final int NO_ROW = -1;

  private static final int MOST_ENTRIES = 4;
  private static final double NO_WIDTH = 1e-9;

  final List<Variable> variables = new ArrayList<>();

  /** What the segments must add to each row, beyond the variables' lowest values. */
  final double[] targets;

  /** What a unit more on each row's right-hand side would cost, once solved. */
  final double[] prices;

  double[] widths = new double[256];
  double[] slopes = new double[256];
  int segments;

  /** What the segments cost, once solved. */
  double cost;

  LinearProgramme(int rows) {
    targets = new double[rows];
    prices = new double[rows];
  }

  /** Adds to a row's right-hand side, which starts at 0. */
  void require(int row, double value) {
    targets[row] += value;
  }

  /** Starts a variable at its lowest value. Give it all its segments before starting the next. */
  Variable variable(double lowest) {
    Variable variable = new Variable(lowest);
    variables.add(variable);
    return variable;
  }

  /** A lowest value and the segments above it. */
  final class Variable {
    final int[] rows = new int[MOST_ENTRIES];
    final double[] factors = new double[MOST_ENTRIES];
    final double lowest;
    final int firstSegment = segments;
    int endSegment = segments;
    int entries;
    double value;

    private double highest;

    private Variable(double lowest) {
      this.lowest = lowest;
      highest = lowest;
      value = lowest;
    }

    Variable in(int row, double factor) {
      if (row != NO_ROW && factor != 0) {
        rows[entries] = row;
        factors[entries++] = factor;
        targets[row] -= factor * lowest;
      }
      return this;
    }

    /**
     * Lets it rise to a value, if that is higher, at a cost no lower than that of rising so far.
     */
    Variable upTo(double end, double slope) {
      if (end - highest > NO_WIDTH) {
        if (segments == widths.length) {
          widths = Arrays.copyOf(widths, 2 * segments);
          slopes = Arrays.copyOf(slopes, 2 * segments);
        }
        widths[segments] = end - highest;
        slopes[segments++] = slope;
        endSegment = segments;
        highest = end;
      }
      return this;
    }

    double dot(double[] byRow) {
      double sum = 0;
      for (int k = 0; k < entries; k++) {
        sum += factors[k] * byRow[rows[k]];
      }
      return sum;
    }

    void addTo(double[] byRow, double amount) {
      for (int k = 0; k < entries; k++) {
        byRow[rows[k]] += factors[k] * amount;
      }
    }
  }
}
