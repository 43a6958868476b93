package wolfwatt.plan.igwo;

import wolfwatt.plan.igwo.LinearProgramme.Variable;

/**
 * Solves a {@link LinearProgramme} by Mehrotra's predictor-corrector method. In its usual symbols,
 * a segment is filled by x and has s left, and z and w are the prices of its two ends.
 */
final class InteriorPoint {
  private static final int MOST_ITERATIONS = 80;
  private static final double STEP_SHARE = 0.9995;

  // Shares of the problem's scale.
  private static final double FIRST_GAP = 10;
  private static final double LAST_GAP = 1e-15;
  private static final double DAMPING = 1e-9;

  private final LinearProgramme programme;
  private final Variable[] variables;
  private final BandMatrix normal;
  private final double damping;
  private final double[] x;
  private final double[] s;
  private final double[] z;
  private final double[] w;
  private final double[] dx;
  private final double[] dz;
  private final double[] dw;
  private final double[] theta;
  private final double[] pull;
  private final double[] dy;
  private double primalStep;
  private double dualStep;

  private InteriorPoint(LinearProgramme programme, Scale scale) {
    this.programme = programme;
    variables = programme.variables.toArray(new Variable[0]);
    normal = new BandMatrix(programme.targets.length, reach(variables));
    damping = DAMPING * scale.costPerKw() / scale.powerKw();
    x = new double[programme.segments];
    s = new double[x.length];
    z = new double[x.length];
    w = new double[x.length];
    dx = new double[x.length];
    dz = new double[x.length];
    dw = new double[x.length];
    theta = new double[x.length];
    pull = new double[x.length];
    dy = new double[programme.targets.length];
  }

  /** Sets the programme's values and prices; false if the deadline came first or it broke down. */
  static boolean solve(LinearProgramme programme, Scale scale, Deadline deadline) {
    InteriorPoint method = new InteriorPoint(programme, scale);
    double gap = FIRST_GAP * scale.stepCost();
    method.centre(gap);
    for (int i = 0; i < MOST_ITERATIONS && gap > LAST_GAP * scale.stepCost(); i++) {
      if (deadline.passed()) {
        return false;
      }
      gap = method.iterate(gap);
    }
    method.publish();
    return Double.isFinite(gap);
  }

  private static int reach(Variable[] variables) {
    int reach = 0;
    for (Variable variable : variables) {
      for (int k = 0; k < variable.entries; k++) {
        for (int l = 0; l < k; l++) {
          reach = Math.max(reach, Math.abs(variable.rows[k] - variable.rows[l]));
        }
      }
    }
    return reach;
  }

  /** Starts each segment where its own cost and the barrier balance. */
  private void centre(double gap) {
    for (int j = 0; j < x.length; j++) {
      double width = programme.widths[j];
      double cost = Math.abs(programme.slopes[j]) * width;
      double near = 2 * gap * width / (2 * gap + cost + Math.sqrt(4 * gap * gap + cost * cost));
      x[j] = programme.slopes[j] > 0 ? near : width - near;
      s[j] = programme.slopes[j] > 0 ? width - near : near;
      z[j] = gap / x[j];
      w[j] = gap / s[j];
    }
  }

  private double iterate(double gap) {
    normal.clear();
    for (Variable variable : variables) {
      weigh(variable);
    }
    normal.factorise();
    findDirection(0);
    double progress = gapAfterStep() / gap;
    findDirection(gap * progress * progress * progress);
    primalStep *= STEP_SHARE;
    dualStep *= STEP_SHARE;
    double next = gapAfterStep();
    step();
    return next;
  }

  private void weigh(Variable variable) {
    double sum = 0;
    for (int j = variable.firstSegment; j < variable.endSegment; j++) {
      double room = x[j] * s[j];
      theta[j] = room / (z[j] * s[j] + w[j] * x[j] + damping * room);
      sum += theta[j];
      dx[j] = 0;
    }
    for (int k = 0; k < variable.entries; k++) {
      for (int l = 0; l <= k; l++) {
        normal.add(
            variable.rows[k], variable.rows[l], sum * variable.factors[k] * variable.factors[l]);
      }
    }
  }

  /** Newton's direction towards a gap, corrected by the direction found before it. */
  private void findDirection(double targetGap) {
    System.arraycopy(programme.targets, 0, dy, 0, dy.length);
    for (Variable variable : variables) {
      aim(variable, targetGap);
    }
    normal.solve(dy);
    primalStep = 1;
    dualStep = 1;
    for (Variable variable : variables) {
      direct(variable);
    }
  }

  private void aim(Variable variable, double targetGap) {
    double price = variable.dot(programme.prices);
    double sum = 0;
    for (int j = variable.firstSegment; j < variable.endSegment; j++) {
      dz[j] = (targetGap - dx[j] * dz[j]) / x[j];
      dw[j] = (targetGap + dx[j] * dw[j]) / s[j];
      pull[j] = programme.slopes[j] - price - dz[j] + dw[j];
      sum += theta[j] * pull[j] - x[j];
    }
    variable.addTo(dy, sum);
  }

  private void direct(Variable variable) {
    double priceChange = variable.dot(dy);
    for (int j = variable.firstSegment; j < variable.endSegment; j++) {
      double change = theta[j] * (priceChange - pull[j]);
      dx[j] = change;
      dz[j] -= z[j] + z[j] * change / x[j];
      dw[j] -= w[j] - w[j] * change / s[j];
      primalStep = shortened(shortened(primalStep, x[j], change), s[j], -change);
      dualStep = shortened(shortened(dualStep, z[j], dz[j]), w[j], dw[j]);
    }
  }

  private static double shortened(double step, double value, double change) {
    return value + step * change < 0 ? -value / change : step;
  }

  private double gapAfterStep() {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum +=
          (x[j] + primalStep * dx[j]) * (z[j] + dualStep * dz[j])
              + (s[j] - primalStep * dx[j]) * (w[j] + dualStep * dw[j]);
    }
    return sum / Math.max(1, 2 * x.length);
  }

  private void step() {
    for (int j = 0; j < x.length; j++) {
      x[j] += primalStep * dx[j];
      s[j] -= primalStep * dx[j];
      z[j] += dualStep * dz[j];
      w[j] += dualStep * dw[j];
    }
    for (int row = 0; row < dy.length; row++) {
      programme.prices[row] += dualStep * dy[row];
    }
  }

  private void publish() {
    for (Variable variable : variables) {
      for (int j = variable.firstSegment; j < variable.endSegment; j++) {
        variable.value += x[j];
        programme.cost += programme.slopes[j] * x[j];
      }
    }
  }
}
