package wolfwatt.plan;

import java.util.List;
import wolfwatt.series.Columns;
import wolfwatt.site.Grid;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Uncertainty;

/** A step's uncertain inputs: load, each renewable, then the price. */
final class StepInputs {
  // Standard deviations, as shares of the forecast, where neither site nor forecast gives any.
  private static final double DEFAULT_LOAD_SIGMA = 0.05;
  private static final double DEFAULT_RENEWABLE_SIGMA = 0.15;
  private static final double DEFAULT_PRICE_SIGMA = 0;

  private final Grid grid;
  private final List<Renewable> renewables;
  private final double[] means;
  private final double[] sigmas;
  private final double[] ceilingsKw;
  private final double exportPrice;

  StepInputs(Problem problem, int step) {
    Forecast forecast = problem.forecast();
    renewables = problem.site().renewables();
    Uncertainty uncertainty = problem.site().planning().uncertainty();
    grid = problem.site().grid();
    means = new double[count(problem.site())];
    sigmas = new double[means.length];
    ceilingsKw = new double[renewables.size()];
    exportPrice = forecast.value(Columns.EXPORT_PRICE, step);
    set(
        0,
        forecast.value(Columns.LOAD_KW, step),
        forecast.value(Columns.sigmaKw(Site.LOAD), step),
        share(uncertainty, Site.LOAD, DEFAULT_LOAD_SIGMA));
    for (int r = 0; r < renewables.size(); r++) {
      String id = renewables.get(r).id();
      set(
          1 + r,
          forecast.value(Columns.powerKw(id), step),
          forecast.value(Columns.sigmaKw(id), step),
          share(uncertainty, id, DEFAULT_RENEWABLE_SIGMA));
      Conditions.Hold hold = problem.conditions().holds().get(id);
      ceilingsKw[r] =
          hold != null && step < forecast.stepsBefore(hold.until())
              ? hold.powerKw()
              : Double.POSITIVE_INFINITY;
    }
    set(
        means.length - 1,
        forecast.value(Columns.PRICE, step),
        forecast.value(Columns.PRICE_SIGMA, step),
        share(uncertainty, Uncertainty.PRICE, DEFAULT_PRICE_SIGMA));
  }

  static int count(Site site) {
    return site.renewables().size() + 2;
  }

  private static double share(Uncertainty uncertainty, String input, double otherwise) {
    return uncertainty.sigma().isPresent()
        ? uncertainty.sigma().get().getOrDefault(input, 0.0)
        : otherwise;
  }

  private void set(int input, double mean, double givenSigma, double share) {
    means[input] = mean;
    sigmas[input] = Double.isNaN(givenSigma) ? share * Math.abs(mean) : givenSigma;
  }

  /** The scenario in which each input lies so many standard deviations from its forecast. */
  Scenario at(double[] deviations, double weight) {
    double[] renewablesKw = new double[ceilingsKw.length];
    double costPerHour = 0;
    for (int r = 0; r < renewablesKw.length; r++) {
      renewablesKw[r] = Math.max(0, Math.min(ceilingsKw[r], value(1 + r, deviations)));
      costPerHour += renewables.get(r).costPerKwh() * renewablesKw[r];
    }
    double price = value(means.length - 1, deviations);
    return new Scenario(
        weight,
        Math.max(0, value(0, deviations)),
        renewablesKw,
        costPerHour,
        grid.buyPerKwh(price),
        Double.isNaN(exportPrice) ? grid.sellPerKwh(price) : exportPrice);
  }

  private double value(int input, double[] deviations) {
    return means[input] + sigmas[input] * deviations[input];
  }
}
