package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import wolfwatt.plan.Balance;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Model;
import wolfwatt.plan.igwo.Stages.Surroundings;

/**
 * A looser problem that one {@link Sweep} can solve, and whose optimum is therefore a bound on the
 * plans whose peak lies in a range. One store and a few generators stay as they are. Other stores
 * trade energy at {@link Prices} in place of keeping their band, and other generators run at any
 * share of their power and switch for free. Any prices give a valid bound.
 */
final class Relaxation {
  private static final int WIDTH = 64;

  /** What passing the top of the range of peaks costs, in peak charges. */
  private static final double WALL = 4;

  /**
   * The bound at some prices.
   *
   * @param risesKwh by store and step: what the trading stores did; empty if the bound reached its
   *     goal
   */
  record Outcome(double bound, Optional<double[][]> risesKwh) {}

  private final Terrain terrain;
  private final Model model;
  private final int[] generators;
  private final Reservoir reservoir;
  private final double tolerance;
  private final List<StepCurves> curves = new ArrayList<>();

  /** The most that simplified curves may add to a route's cost. */
  private double error;

  Relaxation(Terrain terrain, int[] generators, Reservoir reservoir, double tolerance) {
    this.terrain = terrain;
    this.generators = generators;
    this.reservoir = reservoir;
    this.tolerance = tolerance;
    model = terrain.model();
    for (int step = 0; step < model.steps(); step++) {
      Balance balance = model.balance(step);
      curves.add(
          balance.hasOrderlyPrices()
              ? terrain.curves().get(step)
              : StepCurves.relaxed(model, terrain.scale(), step));
      error += 2 * tolerance + (WALL + 4) * StepCurves.error(balance) * terrain.scale().stepCost();
    }
  }

  /** The work ends early once the bound reaches the goal. */
  Outcome solve(Prices prices, double fromKw, double toKw, double goal) {
    List<Surroundings> surroundings = new ArrayList<>();
    for (int step = 0; step < model.steps(); step++) {
      Curve importKw = curves.get(step).importKw();
      Curve charge =
          importKw
              .excessOver(fromKw)
              .times(prices.peakPerKw()[step])
              .plus(importKw.excessOver(toKw).times(WALL * model.peakCostPerKw()));
      Curve others = withTraders(looseGenerators(step), model.stores(), step, prices);
      surroundings.add(
          new Surroundings(
              curves.get(step).plus(charge),
              others,
              mostTradedKw(step),
              levels(step, prices.reservePerKwh()[step])));
    }
    double fixed = model.peakCostPerKw() * (fromKw - terrain.freePeakKw()) - error;
    for (int s = 0; s < model.stores(); s++) {
      fixed += reservoir.holds(s) ? 0 : prices.levelsCost(model, s);
    }
    Stages stages = new Stages(terrain, generators, reservoir, surroundings, tolerance);
    Sweep.Outcome swept = Sweep.run(stages, WIDTH, goal - fixed, tolerance, terrain.deadline());
    return new Outcome(
        fixed + swept.bound(), swept.route().map(route -> risesKwh(route, surroundings, prices)));
  }

  private Curve looseGenerators(int step) {
    Curve supply = Curve.point(0, 0);
    for (int g = 0; g < model.generators(); g++) {
      if (Arrays.binarySearch(generators, g) < 0) {
        supply = supply.convolve(partlyRunning(g, step));
      }
    }
    return supply;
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

  /** Adds the trading stores among the first so many to a cost of supply. */
  private Curve withTraders(Curve supply, int stores, int step, Prices prices) {
    Curve all = supply;
    for (int s = 0; s < stores; s++) {
      all = reservoir.holds(s) ? all : all.convolve(prices.trading(model, s, step));
    }
    return all;
  }

  private double mostTradedKw(int step) {
    double sum = 0;
    for (int s = 0; s < model.stores(); s++) {
      sum += reservoir.holds(s) ? 0 : Math.max(0, model.corridor(s).maxKw(step));
    }
    return sum;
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

  private double[][] risesKwh(Sweep.Route route, List<Surroundings> surroundings, Prices prices) {
    double[][] risesKwh = new double[model.stores()][model.steps()];
    for (int step = 0; step < model.steps(); step++) {
      Curve generation = looseGenerators(step);
      for (int bit = 0; bit < generators.length; bit++) {
        generation =
            Stages.runs(route.combinations()[step], bit)
                ? generation.convolve(terrain.running(generators[bit], step))
                : generation;
      }
      double ownKw = reservoir.powerKw(route.fallsKwh()[step]);
      Curve cost =
          surroundings
              .get(step)
              .curves()
              .cost(mostTradedKw(step) + Math.max(0, ownKw))
              .shifted(-ownKw, 0);
      double restKw = cost.plus(withTraders(generation, model.stores(), step, prices)).lowestX();
      for (int s = model.stores() - 1; s >= 0; s--) {
        if (!reservoir.holds(s)) {
          double kw =
              prices
                  .trading(model, s, step)
                  .bestShare(withTraders(generation, s, step, prices), restKw);
          risesKwh[s][step] = model.corridor(s).store().levelChangeKwh(kw, model.stepHours());
          restKw -= kw;
        }
      }
    }
    return risesKwh;
  }
}
