package wolfwatt.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wolfwatt.site.Uncertainty;
import wolfwatt.uncertainty.Correlation;
import wolfwatt.uncertainty.PointSet;

/** Every step's scenarios, with the points that coincide in a step merged into one. */
public final class Scenarios {
  /** Fixed, so that a schedule's score does not depend on who asks. */
  private static final long SAMPLING_SEED = 1;

  /** Sigma points coincide only with near neighbours, and samples hardly ever. */
  private static final int MERGE_REACH = 64;

  private final List<List<Scenario>> steps = new ArrayList<>();

  /** For one set of points over the horizon: which scenario each point is in each step. */
  private final List<int[]> scenarioOfPoint = new ArrayList<>();

  private final @Nullable PointSet spanning;

  private Scenarios(@Nullable PointSet spanning) {
    this.spanning = spanning;
  }

  /** The scenarios that the site's {@code uncertainty} settings ask for. */
  public static Scenarios of(Problem problem) {
    Uncertainty uncertainty = problem.site().planning().uncertainty();
    Correlation correlation = Correlation.of(uncertainty.correlation());
    int inputs = StepInputs.count(problem.site());
    int steps = problem.forecast().steps();
    if (uncertainty.scope() == Uncertainty.Scope.HORIZON) {
      return spanning(
          problem, points(uncertainty, inputs * steps, SAMPLING_SEED).correlated(correlation));
    }
    Scenarios scenarios = new Scenarios(null);
    for (int step = 0; step < steps; step++) {
      PointSet points = points(uncertainty, inputs, SAMPLING_SEED + step).correlated(correlation);
      scenarios.add(new StepInputs(problem, step), points, 0, 1);
    }
    return scenarios;
  }

  /** From one set of points over the horizon, whose dimension is input · steps + step. */
  public static Scenarios spanning(Problem problem, PointSet points) {
    int steps = problem.forecast().steps();
    if (points.dimensions() != StepInputs.count(problem.site()) * steps) {
      throw new IllegalArgumentException("the points need a dimension for each input in each step");
    }
    Scenarios scenarios = new Scenarios(points);
    for (int step = 0; step < steps; step++) {
      scenarios.scenarioOfPoint.add(
          scenarios.add(new StepInputs(problem, step), points, step, steps));
    }
    return scenarios;
  }

  static PointSet points(Uncertainty uncertainty, int dimensions, long seed) {
    return switch (uncertainty.method()) {
      case RUT -> PointSet.rut(dimensions, uncertainty.w0());
      case UT -> PointSet.ut(dimensions, uncertainty.w0());
      case MONTE_CARLO -> PointSet.monteCarlo(dimensions, uncertainty.samples(), seed);
      case NONE -> PointSet.none(dimensions);
    };
  }

  private int[] add(StepInputs inputs, PointSet points, int firstDimension, int stride) {
    List<Scenario> merged = new ArrayList<>();
    int[] places = new int[points.size()];
    double[] deviations = new double[points.dimensions() / stride];
    for (int point = 0; point < places.length; point++) {
      if (points.weight(point) > 0) {
        for (int input = 0; input < deviations.length; input++) {
          deviations[input] = points.coordinate(point, firstDimension + input * stride);
        }
        places[point] = merge(inputs.at(deviations, points.weight(point)), merged);
      }
    }
    steps.add(List.copyOf(merged));
    return places;
  }

  private static int merge(Scenario scenario, List<Scenario> merged) {
    for (int i = merged.size() - 1; i >= Math.max(0, merged.size() - MERGE_REACH); i--) {
      if (merged.get(i).coincidesWith(scenario)) {
        merged.set(i, merged.get(i).plus(scenario));
        return i;
      }
    }
    merged.add(scenario);
    return merged.size() - 1;
  }

  public List<Scenario> at(int step) {
    return steps.get(step);
  }

  /** The standard deviation of a sum over steps, given each step's term in each scenario. */
  double standardDeviation(double[][] terms) {
    double variance = 0;
    double[] pointSums = new double[spanning == null ? 0 : spanning.size()];
    for (int step = 0; step < terms.length; step++) {
      double mean = mean(at(step), terms[step]);
      if (spanning == null) {
        variance += variance(at(step), terms[step]);
      }
      for (int point = 0; point < pointSums.length; point++) {
        pointSums[point] += terms[step][scenarioOfPoint.get(step)[point]] - mean;
      }
    }
    for (int point = 0; spanning != null && point < pointSums.length; point++) {
      variance += spanning.weight(point) * pointSums[point] * pointSums[point];
    }
    return Math.sqrt(variance);
  }

  static double variance(List<Scenario> scenarios, double[] values) {
    double mean = mean(scenarios, values);
    double variance = 0;
    for (int i = 0; i < values.length; i++) {
      variance += scenarios.get(i).weight() * (values[i] - mean) * (values[i] - mean);
    }
    return variance;
  }

  private static double mean(List<Scenario> scenarios, double[] values) {
    double mean = 0;
    for (int i = 0; i < values.length; i++) {
      mean += scenarios.get(i).weight() * values[i];
    }
    return mean;
  }
}
