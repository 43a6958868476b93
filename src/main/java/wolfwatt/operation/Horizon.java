package wolfwatt.operation;

import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import wolfwatt.plan.Forecast;
import wolfwatt.series.Columns;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;

/** The coming steps as one net load, with its measured spread. */
final class Horizon {
  private final Instant start;
  private final double[] loadKw;
  private final double[] loadSigmaKw;
  private final double[] netKw;
  private final double[] netSigmaKw;
  private final double[] buyPerKwh;

  /** {@code sigmasKw} go by input; one that is NaN has not been measured and counts as 0. */
  Horizon(Site site, Forecast forecast, Map<String, double[]> sigmasKw) {
    start = forecast.start();
    int steps = forecast.steps();
    loadKw = new double[steps];
    loadSigmaKw = new double[steps];
    netKw = new double[steps];
    netSigmaKw = new double[steps];
    buyPerKwh = new double[steps];
    for (int t = 0; t < steps; t++) {
      loadKw[t] = forecast.value(Columns.LOAD_KW, t);
      buyPerKwh[t] = site.grid().buyPerKwh(forecast.value(Columns.PRICE, t));
      netKw[t] = loadKw[t];
      for (Renewable renewable : site.renewables()) {
        netKw[t] -= forecast.value(Columns.powerKw(renewable.id()), t);
      }
      for (Map.Entry<String, double[]> input : sigmasKw.entrySet()) {
        double sigmaKw = Double.isNaN(input.getValue()[t]) ? 0 : input.getValue()[t];
        netSigmaKw[t] = Math.hypot(netSigmaKw[t], sigmaKw);
        loadSigmaKw[t] += input.getKey().equals(Site.LOAD) ? sigmaKw : 0;
      }
    }
  }

  Instant start() {
    return start;
  }

  double meanLoadKw() {
    return Arrays.stream(loadKw).average().orElseThrow();
  }

  double netSigmaKw(int step) {
    return netSigmaKw[step];
  }

  /** The horizon with a net load so many σ higher, as far as renewables can fall. */
  Stretch leaner(double sigmas) {
    double[] leanKw = new double[netKw.length];
    Arrays.setAll(
        leanKw,
        t -> Math.min(netKw[t] + sigmas * netSigmaKw[t], loadKw[t] + sigmas * loadSigmaKw[t]));
    return new Stretch(leanKw, buyPerKwh);
  }
}
