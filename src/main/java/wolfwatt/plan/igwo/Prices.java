package wolfwatt.plan.igwo;

import java.util.Arrays;
import java.util.Optional;
import wolfwatt.plan.Model;

/**
 * What the limits that tie steps together are worth in each step.
 *
 * @param energyPerKwh by store: what a kWh more in it would save
 * @param peakPerKw the parts of the peak charge, which add up to no more than all of it
 * @param reservePerKwh what a kWh more of reserve would cost, from 0 to its penalty
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares them.
record Prices(double[][] energyPerKwh, double[] peakPerKw, double[] reservePerKwh) {

  /** From a solved programme, or else from the stores' end values alone. */
  static Prices of(Model model, Optional<Dispatch> solved) {
    Prices prices =
        new Prices(
            new double[model.stores()][model.steps()],
            new double[model.steps()],
            new double[model.steps()]);
    for (int s = 0; s < model.stores(); s++) {
      Arrays.fill(prices.energyPerKwh[s], model.endCreditPerKwh(s));
    }
    solved.ifPresent(dispatch -> prices.read(model, dispatch));
    return prices;
  }

  private void read(Model model, Dispatch dispatch) {
    for (int step = 0; step < model.steps(); step++) {
      for (int s = 0; s < model.stores(); s++) {
        energyPerKwh[s][step] = dispatch.energyValue(s, step);
      }
      peakPerKw[step] = dispatch.peakPrice(step);
      reservePerKwh[step] = Math.min(dispatch.reservePrice(step), model.reserveCostPerKwh());
    }
    double total = Arrays.stream(peakPerKw).sum();
    if (total > model.peakCostPerKw()) {
      Arrays.setAll(peakPerKw, step -> peakPerKw[step] * model.peakCostPerKw() / total);
    }
  }
}
