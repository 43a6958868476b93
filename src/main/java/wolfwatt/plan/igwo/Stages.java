package wolfwatt.plan.igwo;

import java.util.List;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Model;

/**
 * A problem cut down to a few generators and one {@link Reservoir}, tabulated for a {@link Sweep}.
 * A combination has one bit for each of those generators, set while it runs.
 */
final class Stages {
  /**
   * The rest of the problem in one step.
   *
   * @param others the cost of what all other generators and stores supply
   * @param dischargeKw how much of that counts as discharge
   * @param levels the cost of each level that the reservoir may have at the step's end
   */
  record Surroundings(StepCurves curves, Curve others, double dischargeKw, Curve levels) {}

  private final Model model;
  private final int[] generators;
  private final Reservoir reservoir;
  private final List<Surroundings> surroundings;
  private final Curve[][] byFall;

  Stages(
      Terrain terrain,
      int[] generators,
      Reservoir reservoir,
      List<Surroundings> surroundings,
      double tolerance) {
    this.model = terrain.model();
    this.generators = generators;
    this.reservoir = reservoir;
    this.surroundings = surroundings;
    byFall = new Curve[model.steps()][combinations()];
    Curve[] supplies = new Curve[combinations()];
    for (int step = 0; step < model.steps(); step++) {
      Surroundings around = surroundings.get(step);
      Curve charging = around.curves().cost(around.dischargeKw());
      supplies[0] = around.others();
      for (int combination = 0; combination < supplies.length; combination++) {
        if (combination > 0) {
          int bit = Integer.numberOfTrailingZeros(combination);
          supplies[combination] =
              supplies[combination ^ (1 << bit)].convolve(terrain.running(generators[bit], step));
        }
        byFall[step][combination] =
            reservoir.byFall(byPower(step, supplies[combination], charging)).simplified(tolerance);
      }
    }
  }

  /** The step's cost for each power of the reservoir, with everything else set at its best. */
  private Curve byPower(int step, Curve supply, Curve charging) {
    Surroundings around = surroundings.get(step);
    StepCurves curves = around.curves();
    double minKw = reservoir.minKw(step);
    double maxKw = reservoir.maxKw(step);
    double fullKw = curves.fullDischargeKw() - around.dischargeKw();
    if (fullKw <= 0 || maxKw <= 0) {
      return cheapest(charging, supply, minKw, maxKw);
    }
    if (minKw >= fullKw) {
      return cheapest(curves.limited(), supply, minKw, maxKw);
    }
    Curve unsold = curves.unsellable().shifted(around.dischargeKw(), 0).plus(supply);
    Curve cost = cheapest(curves.unlimited(), unsold, Math.max(minKw, 0), Math.min(maxKw, fullKw));
    if (minKw < 0) {
      cost = cost.min(cheapest(charging, supply, minKw, 0), 0);
    }
    return maxKw > fullKw ? cost.min(cheapest(curves.limited(), supply, fullKw, maxKw), 0) : cost;
  }

  private static Curve cheapest(Curve balance, Curve supply, double minKw, double maxKw) {
    return balance
        .within(supply.from() + minKw, supply.to() + maxKw)
        .convolve(supply.mirrored())
        .within(minKw, maxKw);
  }

  int steps() {
    return byFall.length;
  }

  int bits() {
    return generators.length;
  }

  int combinations() {
    return 1 << generators.length;
  }

  Commitment commitment(int bit) {
    return model.commitment(generators[bit]);
  }

  double switchCost(int bit, boolean on) {
    return model.switchCost(generators[bit], on);
  }

  double switchCost(int from, int to) {
    double sum = 0;
    for (int bit = 0; bit < bits(); bit++) {
      sum += runs(from ^ to, bit) ? switchCost(bit, runs(to, bit)) : 0;
    }
    return sum;
  }

  static boolean runs(int combination, int bit) {
    return (combination >> bit & 1) != 0;
  }

  int initialCombination() {
    int combination = 0;
    for (int bit = 0; bit < bits(); bit++) {
      combination |= commitment(bit).initiallyOn() ? 1 << bit : 0;
    }
    return combination;
  }

  boolean allows(int step, int combination) {
    for (int bit = 0; bit < bits(); bit++) {
      if (!commitment(bit).allows(step, runs(combination, bit))) {
        return false;
      }
    }
    return true;
  }

  double initialKwh() {
    return reservoir.initialKwh();
  }

  /** The step's cost for each fall in the reservoir's level. */
  Curve byFall(int step, int combination) {
    return byFall[step][combination];
  }

  Curve levels(int step) {
    return surroundings.get(step).levels();
  }
}
