package wolfwatt.plan.igwo;

import java.util.Arrays;
import java.util.Optional;
import wolfwatt.plan.Corridor;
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

  private static final int SMOOTHING_PASSES = 200;

  /** Over-relaxation, which speeds the passes up many times. */
  private static final double OVERSHOOT = 1.85;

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

  /** The cost of a store's power, when it buys and sells its energy at these prices. */
  Curve trading(Model model, int store, int step) {
    Corridor corridor = model.corridor(store);
    double minKw = corridor.minKw(step);
    double maxKw = corridor.maxKw(step);
    Curve.Builder cost = new Curve.Builder(3);
    for (double kw : new double[] {minKw, Math.max(minKw, Math.min(0, maxKw)), maxKw}) {
      cost.add(
          kw,
          model.dischargeCostPerKw(store) * Math.max(kw, 0)
              - energyPerKwh[store][step] * corridor.store().levelChangeKwh(kw, model.stepHours()));
    }
    return cost.build();
  }

  /** The best that a trading store can make of the changes in its price. */
  double levelsCost(Model model, int store) {
    Corridor corridor = model.corridor(store);
    double[] values = energyPerKwh[store];
    double sum = (model.endCreditPerKwh(store) - values[0]) * corridor.initialKwh();
    for (int step = 0; step < values.length; step++) {
      double perKwh = holdingCost(model, store, values, step);
      sum += Math.min(perKwh * corridor.floorKwh(step), perKwh * corridor.ceilingKwh(step));
    }
    return sum;
  }

  private double holdingCost(Model model, int store, double[] values, int step) {
    return values[step]
        - (step + 1 < values.length ? values[step + 1] : model.endCreditPerKwh(store))
        - reservePerKwh[step];
  }

  /**
   * A proximal gradient step: a store's energy gets dearer where its trades would have emptied it,
   * and cheaper where they would have overfilled it.
   *
   * @param stride the change in price for a mismatch as large as the store
   */
  Prices adjusted(Model model, double[][] risesKwh, double stride) {
    double[][] adjusted = new double[model.stores()][];
    Arrays.setAll(
        adjusted,
        s -> adjusted(model, s, risesKwh[s], stride / model.corridor(s).store().maxKwh()));
    return new Prices(adjusted, peakPerKw, reservePerKwh);
  }

  /** Moves one level at a time to where holding it costs nothing, or else to its band's end. */
  private double[] adjusted(Model model, int store, double[] risesKwh, double perKwh) {
    Corridor corridor = model.corridor(store);
    double[] values = new double[risesKwh.length];
    double[] levelsKwh = new double[values.length];
    Arrays.fill(levelsKwh, corridor.initialKwh());
    Arrays.setAll(values, step -> energyPerKwh[store][step] - perKwh * risesKwh[step]);
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
      for (int step = 0; step < values.length; step++) {
        boolean last = step == values.length - 1;
        double wantedKwh =
            levelsKwh[step]
                - OVERSHOOT
                    * holdingCost(model, store, values, step)
                    / (last ? perKwh : 2 * perKwh);
        double movedKwh =
            Math.max(corridor.floorKwh(step), Math.min(corridor.ceilingKwh(step), wantedKwh))
                - levelsKwh[step];
        levelsKwh[step] += movedKwh;
        values[step] += perKwh * movedKwh;
        if (!last) {
          values[step + 1] -= perKwh * movedKwh;
        }
      }
    }
    return values;
  }
}
