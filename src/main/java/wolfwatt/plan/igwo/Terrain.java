package wolfwatt.plan.igwo;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Schedule;

/** What every part of one search reads, and none changes. */
record Terrain(
    Model model, Scale scale, List<StepCurves> curves, TieBreak tieBreak, Deadline deadline) {

  static Terrain of(Model model, Optional<Plan> previous, Deadline deadline) {
    Scale scale = Scale.of(model);
    return new Terrain(
        model, scale, StepCurves.of(model, scale), new TieBreak(model, scale, previous), deadline);
  }

  Schedule idle() {
    return Schedule.idle(model.problem().site(), model.steps());
  }

  /** Whether only the stores' directions keep the whole problem from being a linear programme. */
  boolean isConvex() {
    for (StepCurves step : curves) {
      if (step.fullDischargeKw() > 0 || !step.limited().isConvex()) {
        return false;
      }
    }
    return model.generators() == 0;
  }

  double freePeakKw() {
    return model.problem().conditions().freePeakKw();
  }

  /** The highest expected import, or the free peak if that is higher. */
  double peakKw(Schedule schedule) {
    double peakKw = freePeakKw();
    for (int step = 0; step < model.steps(); step++) {
      peakKw = Math.max(peakKw, model.balance(step).peakImportKw(schedule.supplyKw(step)));
    }
    return peakKw;
  }

  /** The peak with every generator off and every store charging, which no schedule passes. */
  double highestPeakKw() {
    Schedule charging = idle();
    for (int s = 0; s < model.stores(); s++) {
      Arrays.fill(charging.storesKw()[s], -model.corridor(s).store().maxChargeKw());
    }
    return peakKw(charging);
  }

  /** The cost of a running generator's output. */
  Curve running(int generator, int step) {
    Commitment commitment = model.commitment(generator);
    return Curve.line(
        commitment.minKw(step),
        commitment.maxKw(step),
        model.runningCost(generator),
        model.generatorCostPerKw(generator));
  }

  /** Adds the reserve's penalty to a cost of levels, while other stores hold so much. */
  Curve withReserve(Curve levels, double othersKwh) {
    if (model.reservePenalty(0) == 0) {
      return levels;
    }
    double ownKwh =
        Math.max(
            levels.from(),
            Math.min(levels.to(), model.problem().conditions().reserve().energyKwh() - othersKwh));
    Curve.Builder penalty = new Curve.Builder(3);
    for (double kwh : new double[] {levels.from(), ownKwh, levels.to()}) {
      penalty.add(kwh, model.reservePenalty(kwh + othersKwh));
    }
    return penalty.build().plus(levels);
  }

  /** The generators, cheapest kW first. */
  int[] meritOrder() {
    int[] order = new int[model.generators()];
    for (int g = 0; g < order.length; g++) {
      int place = g;
      for (;
          place > 0 && model.generatorCostPerKw(order[place - 1]) > model.generatorCostPerKw(g);
          place--) {
        order[place] = order[place - 1];
      }
      order[place] = g;
    }
    return order;
  }
}
