package wolfwatt.plan.igwo;

import org.jspecify.annotations.Nullable;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Corridor;
import wolfwatt.plan.Model;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.igwo.LinearProgramme.Variable;
import wolfwatt.site.Store;

/**
 * The linear programme for every power at once, with the generators on and off as in a given
 * schedule. Where the model is not convex, it takes the convex piece on which that schedule lies,
 * so the schedule itself is always a solution.
 */
final class Dispatch {
  /** Powers nearer than this share of the usual power are the same. */
  private static final double NOISE = 1e-7;

  private final Terrain terrain;
  private final Model model;
  private final Schedule around;
  private final int[][] directions;
  private final Rows rows;
  private final double highestPeakKw;
  private final LinearProgramme programme;
  private final @Nullable Variable[][] outputs;
  private final Variable[][] charges;
  private final Variable[][] discharges;

  /**
   * Builds the programme.
   *
   * @param directions by store and step: 1 forbids charging, −1 discharging, and 0 neither
   */
  Dispatch(Terrain terrain, Schedule around, int[][] directions) {
    this.terrain = terrain;
    this.around = around;
    this.directions = directions;
    model = terrain.model();
    rows = new Rows(terrain);
    highestPeakKw = terrain.highestPeakKw() + terrain.scale().powerKw();
    programme = new LinearProgramme(rows.count());
    outputs = new Variable[model.generators()][model.steps()];
    charges = new Variable[model.stores()][model.steps()];
    discharges = new Variable[model.stores()][model.steps()];
    for (int step = 0; step < model.steps(); step++) {
      addStep(step);
    }
  }

  private void addStep(int step) {
    double leastKw = 0;
    double mostKw = 0;
    double mostDischargeKw = 0;
    for (int g = 0; g < model.generators(); g++) {
      if (Commitment.isOn(around.generatorsKw()[g][step])) {
        addGenerator(g, step);
        leastKw += model.commitment(g).minKw(step);
        mostKw += model.commitment(g).maxKw(step);
      }
    }
    for (int s = 0; s < model.stores(); s++) {
      addStore(s, step);
      leastKw += Math.min(0, model.corridor(s).minKw(step));
      mostDischargeKw += Math.max(0, model.corridor(s).maxKw(step));
    }
    // The margin keeps the curves' ends from binding, which would blur the rows' prices.
    double marginKw = terrain.scale().powerKw() / 2;
    addBalance(step, leastKw - marginKw, mostKw + marginKw, mostDischargeKw);
    if (rows.peak(step) != LinearProgramme.NO_ROW) {
      addPeak(step);
    }
    if (rows.reserve(step) != LinearProgramme.NO_ROW) {
      addReserve(step);
    }
  }

  private void addGenerator(int g, int step) {
    Commitment commitment = model.commitment(g);
    outputs[g][step] =
        power(
                commitment.minKw(step),
                commitment.maxKw(step),
                model.generatorCostPerKw(g),
                terrain.tieBreak().previous().generatorsKw()[g][step])
            .in(rows.supply(step), 1);
  }

  private void addStore(int s, int step) {
    Corridor corridor = model.corridor(s);
    Store store = corridor.store();
    TieBreak tieBreak = terrain.tieBreak();
    double minKw = corridor.minKw(step);
    double maxKw = corridor.maxKw(step);
    double previousKw = tieBreak.previous().storesKw()[s][step];
    charges[s][step] =
        power(Math.max(0, -maxKw), directions[s][step] > 0 ? 0 : -minKw, 0, -previousKw)
            .in(rows.supply(step), -1)
            .in(rows.level(s, step), -store.levelChangeKwh(-1, model.stepHours()));
    discharges[s][step] =
        power(
                Math.max(0, minKw),
                directions[s][step] < 0 ? 0 : maxKw,
                model.dischargeCostPerKw(s) + tieBreak.dischargingPerKw(),
                previousKw)
            .in(rows.supply(step), 1)
            .in(rows.discharge(step), 1)
            .in(rows.level(s, step), -store.levelChangeKwh(1, model.stepHours()));
    boolean last = step == model.steps() - 1;
    programme
        .variable(corridor.floorKwh(step))
        .upTo(
            corridor.ceilingKwh(step),
            last ? -model.endCreditPerKwh(s) - tieBreak.keepingPerKwh() : 0)
        .in(rows.level(s, step), 1)
        .in(rows.level(s, step + 1), -1)
        .in(rows.reserve(step), 1);
    programme.require(rows.level(s, step), step == 0 ? corridor.initialKwh() : 0);
  }

  private Variable power(double minKw, double maxKw, double costPerKw, double previousKw) {
    Variable power = programme.variable(minKw);
    if (Double.isNaN(previousKw)) {
      return power.upTo(maxKw, costPerKw);
    }
    double moving = terrain.tieBreak().movingPerKw();
    return power
        .upTo(Math.min(previousKw, maxKw), costPerKw - moving)
        .upTo(maxKw, costPerKw + moving);
  }

  private void addBalance(int step, double leastKw, double mostOtherKw, double mostDischargeKw) {
    StepCurves curves = terrain.curves().get(step);
    double supplyKw = around.supplyKw(step);
    double dischargeKw = around.dischargeKw(step);
    double fullKw = curves.fullDischargeKw();
    double noiseKw = NOISE * terrain.scale().powerKw();
    boolean full = fullKw == 0 || (fullKw < mostDischargeKw && dischargeKw > fullKw - noiseKw);
    Curve cost = full ? curves.limited() : curves.unlimited();
    addSupply(step, cost.within(leastKw, mostOtherKw + mostDischargeKw), supplyKw);
    if (fullKw == 0) {
      return;
    }
    // This row repeats the supply row but for the discharge, which a variable of its own carries.
    programme
        .variable(full ? Math.min(fullKw, dischargeKw) : 0)
        .upTo(full ? mostDischargeKw : Math.min(fullKw, mostDischargeKw), 0)
        .in(rows.discharge(step), -1)
        .in(rows.unsellable(step), -1);
    Curve unsellable = curves.unsellable().within(leastKw, mostOtherKw);
    Curve charged = full ? Curve.line(leastKw, mostOtherKw, 0, 0) : unsellable;
    double[] slopes = convexSlopes(charged, charged, supplyKw - dischargeKw);
    Variable other = programme.variable(charged.from()).in(rows.unsellable(step), -1);
    for (int i = 0; i < slopes.length; i++) {
      other.upTo(charged.x(i + 1), slopes[i]);
    }
  }

  /** One variable for each stretch over which the expected import falls at the same rate. */
  private void addSupply(int step, Curve cost, double supplyKw) {
    Curve importKw = terrain.curves().get(step).importKw();
    Curve corners = importKw.plus(cost);
    double[] slopes = convexSlopes(cost, corners, supplyKw);
    programme.variable(corners.from()).in(rows.supply(step), -1).in(rows.unsellable(step), 1);
    programme.variable(importKw.at(corners.from())).in(rows.peak(step), 1);
    for (int i = 0; i < slopes.length; ) {
      double startKw = corners.x(i);
      double importPerKw = importKw.slopeAt(middle(corners, i));
      Variable stretch =
          programme
              .variable(0)
              .in(rows.supply(step), -1)
              .in(rows.unsellable(step), 1)
              .in(rows.peak(step), importPerKw);
      for (; i < slopes.length && importKw.slopeAt(middle(corners, i)) == importPerKw; i++) {
        stretch.upTo(corners.x(i + 1) - startKw, slopes[i]);
      }
    }
  }

  /**
   * Slopes between given corners of a convex curve that touches the cost at a point, from above.
   */
  private static double[] convexSlopes(Curve cost, Curve corners, double touching) {
    double[] slopes = new double[corners.size() - 1];
    int own = Math.min(corners.segmentAt(touching), slopes.length - 1);
    for (int i = Math.max(own, 0); i < slopes.length; i++) {
      double slope = cost.slopeAt(middle(corners, i));
      slopes[i] = i == own ? slope : Math.max(slopes[i - 1], slope);
    }
    for (int i = own - 1; i >= 0; i--) {
      slopes[i] = Math.min(slopes[i + 1], cost.slopeAt(middle(corners, i)));
    }
    return slopes;
  }

  private static double middle(Curve corners, int segment) {
    return (corners.x(segment) + corners.x(segment + 1)) / 2;
  }

  /** Each step has its own copy of the peak, equal to the next, to keep the rows close together. */
  private void addPeak(int step) {

    programme
        .variable(terrain.freePeakKw())
        .upTo(highestPeakKw, model.peakCostPerKw() / model.steps())
        .in(rows.peak(step), -1)
        .in(rows.samePeak(step), 1)
        .in(rows.samePeak(step + 1), -1);
    programme.variable(0).upTo(2 * highestPeakKw, 0).in(rows.peak(step), 1);
  }

  private void addReserve(int step) {
    double reserveKwh = model.problem().conditions().reserve().energyKwh();
    double mostKwh = reserveKwh;
    for (int s = 0; s < model.stores(); s++) {
      mostKwh += model.corridor(s).ceilingKwh(step);
    }
    programme.require(rows.reserve(step), reserveKwh);
    programme
        .variable(-mostKwh)
        .upTo(0, 0)
        .upTo(2 * reserveKwh, model.reserveCostPerKwh())
        .in(rows.reserve(step), 1);
  }

  boolean solve() {
    return InteriorPoint.solve(programme, terrain.scale(), terrain.deadline());
  }

  /** The solution's cost, less a constant that the directions do not change. */
  double cost() {
    return programme.cost;
  }

  /** Whether the solution has a store charge and discharge at once, as no real store can. */
  boolean goesBothWays(int store, int step) {
    return Math.min(charges[store][step].value, discharges[store][step].value)
        > 100 * NOISE * terrain.scale().powerKw();
  }

  boolean anyGoesBothWays(int step) {
    for (int s = 0; s < model.stores(); s++) {
      if (goesBothWays(s, step)) {
        return true;
      }
    }
    return false;
  }

  double storeKw(int store, int step) {
    return discharges[store][step].value - charges[store][step].value;
  }

  /** The solution, rid of rounding noise and within every hard limit. */
  Schedule schedule() {
    Schedule schedule = terrain.idle();
    Schedule previous = terrain.tieBreak().previous();
    for (int g = 0; g < model.generators(); g++) {
      for (int step = 0; step < model.steps(); step++) {
        Variable output = outputs[g][step];
        if (output != null) {
          double kw = tidy(output.value, previous.generatorsKw()[g][step]);
          schedule.generatorsKw()[g][step] =
              Math.max(
                  model.commitment(g).minKw(step), Math.min(model.commitment(g).maxKw(step), kw));
        }
      }
    }
    for (int s = 0; s < model.stores(); s++) {
      Corridor corridor = model.corridor(s);
      double levelKwh = corridor.initialKwh();
      for (int step = 0; step < model.steps(); step++) {
        double kw =
            corridor.nearestKw(
                step, levelKwh, tidy(storeKw(s, step), previous.storesKw()[s][step]));
        schedule.storesKw()[s][step] = kw;
        levelKwh += corridor.store().levelChangeKwh(kw, model.stepHours());
      }
    }
    return schedule;
  }

  /** Takes a power that is all but the previous one, or all but a whole watt, to be just that. */
  private double tidy(double kw, double previousKw) {
    double noiseKw = NOISE * terrain.scale().powerKw() / 10;
    double roundKw = Math.rint(kw * 1000) / 1000;
    if (Math.abs(kw - roundKw) < noiseKw) {
      return roundKw;
    }
    return Math.abs(kw - previousKw) < noiseKw ? previousKw : kw;
  }

  /** What a kWh more in a store during a step would save. */
  double energyValue(int store, int step) {
    return -programme.prices[rows.level(store, step)];
  }

  /** The part of the peak charge per kW that falls on a step. */
  double peakPrice(int step) {
    return rows.peak(step) == LinearProgramme.NO_ROW
        ? 0
        : Math.max(0, -programme.prices[rows.peak(step)]);
  }

  /** What a kWh more of reserve at a step's end would cost. */
  double reservePrice(int step) {
    return rows.reserve(step) == LinearProgramme.NO_ROW
        ? 0
        : Math.max(0, programme.prices[rows.reserve(step)]);
  }
}
