package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Corridor;
import wolfwatt.plan.Model;
import wolfwatt.plan.igwo.Stages.Surroundings;

/**
 * A looser problem that one {@link Sweep} can solve, and whose optimum is therefore a bound. One
 * store and a few generators stay as they are. Other stores trade energy at a price in place of
 * keeping their band, and other generators run at any share of their power and switch for free. Any
 * prices give a valid bound; those of a good plan's {@link Dispatch} give a tight one.
 */
final class Relaxation {
  private static final int WIDTH = 64;

  /** What passing the top of a range of peaks costs, in peak charges. */
  private static final double WALL = 4;

  private final Terrain terrain;
  private final Model model;
  private final int[] generators;
  private final Reservoir reservoir;
  private final double tolerance;
  private final double[] peakPrices;
  private final List<Surroundings> surroundings = new ArrayList<>();

  /** What no choice in the sweep changes, less all that simplified curves may have added. */
  private double offset;

  Relaxation(
      Terrain terrain, Prices prices, int[] generators, Reservoir reservoir, double tolerance) {
    this.terrain = terrain;
    this.generators = generators;
    this.reservoir = reservoir;
    this.tolerance = tolerance;
    model = terrain.model();
    peakPrices = prices.peakPerKw();
    for (int step = 0; step < model.steps(); step++) {
      surroundings.add(surroundings(step, prices));
      offset -=
          2 * tolerance
              + (WALL + 4) * StepCurves.error(model.balance(step)) * terrain.scale().stepCost();
    }
    for (int s = 0; s < model.stores(); s++) {
      offset += reservoir.holds(s) ? 0 : levelsCost(s, prices);
    }
  }

  private Surroundings surroundings(int step, Prices prices) {
    Curve others = Curve.point(0, 0);
    double dischargeKw = 0;
    for (int s = 0; s < model.stores(); s++) {
      if (!reservoir.holds(s)) {
        others = others.convolve(trading(s, step, prices.energyPerKwh()[s][step]));
        dischargeKw += Math.max(0, model.corridor(s).maxKw(step));
      }
    }
    for (int g = 0; g < model.generators(); g++) {
      if (Arrays.binarySearch(generators, g) < 0) {
        others = others.convolve(partlyRunning(g, step));
      }
    }
    StepCurves curves =
        model.balance(step).hasOrderlyPrices()
            ? terrain.curves().get(step)
            : StepCurves.relaxed(model, terrain.scale(), step);
    return new Surroundings(
        curves, others, dischargeKw, levels(step, prices.reservePerKwh()[step]));
  }

  private Curve trading(int store, int step, double valuePerKwh) {
    Corridor corridor = model.corridor(store);
    double minKw = corridor.minKw(step);
    double maxKw = corridor.maxKw(step);
    Curve.Builder cost = new Curve.Builder(3);
    for (double kw : new double[] {minKw, Math.max(minKw, Math.min(0, maxKw)), maxKw}) {
      cost.add(
          kw,
          model.dischargeCostPerKw(store) * Math.max(kw, 0)
              - valuePerKwh * corridor.store().levelChangeKwh(kw, model.stepHours()));
    }
    return cost.build();
  }

  /** The best that a trading store can make of the changes in its price. */
  private double levelsCost(int store, Prices prices) {
    Corridor corridor = model.corridor(store);
    double[] values = prices.energyPerKwh()[store];
    double sum = (model.endCreditPerKwh(store) - values[0]) * corridor.initialKwh();
    for (int step = 0; step < values.length; step++) {
      double next = step + 1 < values.length ? values[step + 1] : model.endCreditPerKwh(store);
      double perKwh = values[step] - next - prices.reservePerKwh()[step];
      sum += Math.min(perKwh * corridor.floorKwh(step), perKwh * corridor.ceilingKwh(step));
    }
    return sum;
  }

  private Curve partlyRunning(int generator, int step) {
    Commitment commitment = model.commitment(generator);
    if (step < commitment.forcedSteps()) {
      return commitment.forcedOn() ? terrain.running(generator, step) : Curve.point(0, 0);
    }
    double maxKw = commitment.maxKw(step);
    return Curve.line(
        0, maxKw, 0, model.generatorCostPerKw(generator) + model.runningCost(generator) / maxKw);
  }

  private Curve levels(int step, double reservePerKwh) {
    Curve levels = reservoir.levels(step);
    if (model.stores() < 2) {
      return terrain.withReserve(levels, 0);
    }
    double reserveKwh = model.problem().conditions().reserve().energyKwh();
    return levels.plus(
        Curve.line(levels.from(), levels.to(), reservePerKwh * reserveKwh, -reservePerKwh));
  }

  /**
   * A bound on the plans whose peak lies in a range. The work ends early once it reaches a goal.
   */
  double bound(double fromKw, double toKw, double goal) {
    List<Surroundings> charged = new ArrayList<>();
    for (int step = 0; step < model.steps(); step++) {
      Surroundings around = surroundings.get(step);
      Curve importKw = around.curves().importKw();
      Curve charge =
          importKw
              .excessOver(fromKw)
              .times(peakPrices[step])
              .plus(importKw.excessOver(toKw).times(WALL * model.peakCostPerKw()));
      charged.add(
          new Surroundings(
              around.curves().plus(charge),
              around.others(),
              around.dischargeKw(),
              around.levels()));
    }
    double fixed = offset + model.peakCostPerKw() * (fromKw - terrain.freePeakKw());
    Stages stages = new Stages(terrain, generators, reservoir, charged, tolerance);
    return fixed + Sweep.run(stages, WIDTH, goal - fixed, tolerance, terrain.deadline()).bound();
  }
}
