package wolfwatt.plan;

import java.util.List;
import wolfwatt.series.Columns;
import wolfwatt.series.Table;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;

/**
 * Every generator's and store's power in every step, as {@code [asset][step]} in the site's order.
 * Solvers fill the arrays in place.
 */
@SuppressWarnings("ArrayRecordComponent") // Scored millions of times without allocating.
public record Schedule(double[][] generatorsKw, double[][] storesKw) {
  /** Everything at 0 kW. */
  public static Schedule idle(Site site, int steps) {
    return new Schedule(
        new double[site.generators().size()][steps], new double[site.stores().size()][steps]);
  }

  /** A plan's setpoints. */
  public static Schedule of(Site site, Plan plan) {
    Schedule schedule = idle(site, plan.steps().size());
    for (int step = 0; step < plan.steps().size(); step++) {
      PlanStep planned = plan.steps().get(step);
      for (int g = 0; g < schedule.generatorsKw.length; g++) {
        schedule.generatorsKw[g][step] = planned.setpointKw(site.generators().get(g).id());
      }
      for (int s = 0; s < schedule.storesKw.length; s++) {
        schedule.storesKw[s][step] = planned.setpointKw(site.stores().get(s).id());
      }
    }
    return schedule;
  }

  /**
   * The {@code <asset id>_kw} columns of a table, over the forecast's steps.
   *
   * @throws BadInputException naming every column that is missing or has a gap
   */
  public static Schedule from(Table table, Problem problem, String source) {
    Site site = problem.site();
    Forecast forecast = problem.forecast();
    RequiredColumns columns =
        new RequiredColumns(table, source, forecast.start(), forecast.step(), forecast.steps());
    Schedule schedule =
        new Schedule(powersKw(site.generators(), columns), powersKw(site.stores(), columns));
    columns.throwIfAnyFault();
    return schedule;
  }

  private static double[][] powersKw(List<? extends Asset> assets, RequiredColumns columns) {
    return assets.stream()
        .map(asset -> columns.get(Columns.powerKw(asset.id())))
        .toArray(double[][]::new);
  }

  /** The sum of all powers in a step. */
  public double supplyKw(int step) {
    double sum = 0;
    for (double[] kw : generatorsKw) {
      sum += kw[step];
    }
    for (double[] kw : storesKw) {
      sum += kw[step];
    }
    return sum;
  }

  /** The sum of the discharging stores' powers in a step. */
  public double dischargeKw(int step) {
    double sum = 0;
    for (double[] kw : storesKw) {
      sum += Math.max(kw[step], 0);
    }
    return sum;
  }
}
