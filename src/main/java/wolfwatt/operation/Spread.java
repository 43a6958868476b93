package wolfwatt.operation;

import java.util.Map;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Forecast;
import wolfwatt.series.Columns;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * Turns measured forecast errors into the planner's σ.
 *
 * <p>The planning model leaves every error to the grid, but in operation the stores take most of it
 * within seconds. So the planner is given only the share that they would leave.
 */
final class Spread {
  /** What even ample stores leave, since they are at times full or empty. */
  private static final double LEAST_SHARE = 0.1;

  /** Stores are ample when they can cover an error of so many σ for an hour. */
  private static final double AMPLE_SIGMAS = 2;

  private Spread() {}

  /** The forecast with σ columns, where neither the site file nor a source gives them. */
  static Forecast addTo(
      Forecast forecast,
      Site site,
      Conditions plant,
      Horizon horizon,
      Map<String, double[]> measuredKw) {
    if (site.planning().uncertainty().sigma().isPresent()) {
      return forecast;
    }
    double coverKw = 0;
    for (Store store : Reservoir.inService(site.stores(), plant)) {
      coverKw += Math.min(store.maxDischargeKw(), store.maxKwh() - store.minKwh());
    }
    Forecast result = forecast;
    for (Map.Entry<String, double[]> input : measuredKw.entrySet()) {
      String column = Columns.sigmaKw(input.getKey());
      double[] sigmasKw = new double[forecast.steps()];
      for (int t = 0; t < sigmasKw.length; t++) {
        double uncovered = coverKw > 0 ? 1 - coverKw / (AMPLE_SIGMAS * horizon.netSigmaKw(t)) : 1;
        double givenKw = forecast.value(column, t);
        sigmasKw[t] =
            Double.isNaN(givenKw)
                ? Math.max(LEAST_SHARE, uncovered) * input.getValue()[t]
                : givenKw;
      }
      result = result.with(column, sigmasKw);
    }
    return result;
  }
}
