package wolfwatt.plan.igwo;

import java.util.Arrays;
import wolfwatt.plan.Balance;
import wolfwatt.plan.Model;
import wolfwatt.plan.Scenario;
import wolfwatt.site.Planning;

/**
 * A problem's usual magnitudes, so that tolerances mean the same on a house and on a town, in any
 * currency. Penalties play no part in them.
 *
 * @param costPerKw what a kW for one step usually adds to the objective
 */
record Scale(double powerKw, double costPerKw) {
  static Scale of(Model model) {
    Planning.Weights weights = model.problem().site().planning().weights();
    double powerKw = 0;
    double[] costs = new double[model.steps() + model.generators()];
    for (int step = 0; step < model.steps(); step++) {
      Balance balance = model.balance(step);
      double perKwh = weights.emissions() * balance.gridEmissions().kgPerKwh();
      for (Scenario scenario : balance.scenarios()) {
        powerKw += scenario.weight() * Math.abs(scenario.netLoadKw()) / model.steps();
        perKwh += scenario.weight() * weights.cost() * Math.abs(scenario.buyPerKwh());
      }
      costs[step] = model.stepHours() * perKwh;
    }
    for (int g = 0; g < model.generators(); g++) {
      costs[model.steps() + g] = Math.abs(model.generatorCostPerKw(g));
    }
    for (int s = 0; s < model.stores(); s++) {
      powerKw = Math.max(powerKw, model.corridor(s).store().maxDischargeKw() / 100);
    }
    return new Scale(powerKw > 0 ? powerKw : 1, positiveMedian(costs, model.stepHours()));
  }

  private static double positiveMedian(double[] values, double otherwise) {
    Arrays.sort(values);
    int zeros = 0;
    while (zeros < values.length && values[zeros] == 0) {
      zeros++;
    }
    return zeros < values.length ? values[(zeros + values.length) / 2] : otherwise;
  }

  /** What one step usually adds to the objective. */
  double stepCost() {
    return powerKw * costPerKw;
  }
}
