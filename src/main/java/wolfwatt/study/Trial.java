package wolfwatt.study;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import wolfwatt.plan.Model;
import wolfwatt.plan.Outcomes;
import wolfwatt.plan.Outcomes.Outcome;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.Score;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;
import wolfwatt.uncertainty.PointSet;

/** Takes one fixed schedule through sets of points. */
final class Trial {
  record Moments(double mean, double std) {}

  /** What a set of points makes of the schedule. */
  record Estimate(int points, Moments cost, Moments emissionsKg, double penalty) {
    double objective(Planning.Weights weights) {
      return weights.cost() * cost.mean() + weights.emissions() * emissionsKg.mean() + penalty;
    }
  }

  private final Model model;
  private final Site site;
  private final Outcomes outcomes;

  /** The generators' and stores' part, which no point changes. */
  private final double fixedCost;

  private final double fixedKg;

  Trial(Problem problem, Schedule schedule) {
    model = new Model(Sampling.NONE.applyTo(problem));
    site = problem.site();
    outcomes = new Outcomes(model, schedule);
    Score central = model.evaluate(schedule).score();
    Estimate variable = variablePart(Sampling.NONE);
    fixedCost = central.cost() - variable.cost().mean();
    fixedKg = central.emissionsKg() - variable.emissionsKg().mean();
  }

  Estimate estimate(Sampling sampling) {
    Estimate variable = variablePart(sampling);
    return new Estimate(
        variable.points(),
        new Moments(fixedCost + variable.cost().mean(), variable.cost().std()),
        new Moments(fixedKg + variable.emissionsKg().mean(), variable.emissionsKg().std()),
        variable.penalty());
  }

  /** Some quantity of one step at every point. */
  double[] values(Sampling sampling, int step, ToDoubleFunction<Outcome> quantity) {
    PointSet points = points(sampling);
    return IntStream.range(0, points.size())
        .mapToDouble(point -> quantity.applyAsDouble(at(points, point, step)))
        .toArray();
  }

  /** Spans of steps have independent points, so their means and variances add up. */
  private Estimate variablePart(Sampling sampling) {
    PointSet points = points(sampling);
    int span = sampling.span(model.steps());
    Total cost = new Total(points);
    Total emissionsKg = new Total(points);
    double penalty = 0;
    double peakKw = model.problem().conditions().freePeakKw();
    for (int step = 0; step < model.steps(); step++) {
      double importKw = 0;
      for (int point = 0; point < points.size(); point++) {
        Outcome outcome = at(points, point, step);
        cost.add(point, outcome.cost());
        emissionsKg.add(point, outcome.emissionsKg());
        penalty += points.weight(point) * outcome.penalty();
        importKw += points.weight(point) * Math.max(0, outcome.gridKw());
      }
      peakKw = Math.max(peakKw, importKw);
      if ((step + 1) % span == 0) {
        cost.endSpan();
        emissionsKg.endSpan();
      }
    }
    return new Estimate(
        points.size(),
        cost.moments(site.grid().peakChargePerKw() * peakKw),
        emissionsKg.moments(0),
        penalty);
  }

  private PointSet points(Sampling sampling) {
    return sampling.points(outcomes.inputs(), model.steps(), site.planning().uncertainty());
  }

  private Outcome at(PointSet points, int point, int step) {
    double[] deviations = new double[outcomes.inputs()];
    int span = points.dimensions() / deviations.length;
    for (int input = 0; input < deviations.length; input++) {
      deviations[input] = points.coordinate(point, input * span + step % span);
    }
    return outcomes.at(step, deviations);
  }

  /** A sum over steps, kept point by point until a span ends. */
  private static final class Total {
    private final PointSet points;
    private final double[] sums;
    private double mean;
    private double variance;

    Total(PointSet points) {
      this.points = points;
      sums = new double[points.size()];
    }

    void add(int point, double term) {
      sums[point] += term;
    }

    void endSpan() {
      double spanMean = 0;
      for (int point = 0; point < sums.length; point++) {
        spanMean += points.weight(point) * sums[point];
      }
      for (int point = 0; point < sums.length; point++) {
        variance += points.weight(point) * (sums[point] - spanMean) * (sums[point] - spanMean);
      }
      mean += spanMean;
      Arrays.fill(sums, 0);
    }

    Moments moments(double constant) {
      return new Moments(mean + constant, Math.sqrt(variance));
    }
  }
}
