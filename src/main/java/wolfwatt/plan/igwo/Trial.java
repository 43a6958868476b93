package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Model;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.igwo.Stages.Surroundings;

/**
 * One attempt to better a schedule: a {@link Sweep} plans some generators and stores afresh under a
 * cap on imports, while the other generators keep their commitment and the other stores their
 * powers.
 */
final class Trial {
  private static final int WIDTH = 32;

  /** How far a curve may be simplified, as a share of a step's usual cost. */
  private static final double TOLERANCE = 5e-4;

  private static final int FINEST_STEPS = 96;

  /** A group of generators is one try among many, and had better be quick than fine. */
  private static final int GROUP_COARSENESS = 10;

  private final Terrain terrain;
  private final Model model;
  private final Schedule base;
  private final int[] generators;
  private final Reservoir reservoir;
  private final double capKw;

  Trial(Terrain terrain, Schedule base, int[] generators, int[] stores, double capKw) {
    this.terrain = terrain;
    this.base = base;
    this.generators = generators;
    this.capKw = capKw;
    model = terrain.model();
    reservoir = new Reservoir(model, stores);
  }

  /**
   * What a trial found.
   *
   * @param capKw the trial's cap, or the sweep's own peak if that is lower
   * @param cost the sweep's, without the peak charge up to the cap; it compares only among trials
   *     that differ in nothing but their cap
   */
  record Found(Candidate candidate, double capKw, double cost) {}

  /** Empty if the deadline came first. */
  Optional<Found> run() {
    if (terrain.deadline().passed()) {
      return Optional.empty();
    }
    // A curve gains corners with every step behind it, so a long horizon is drawn more coarsely.
    double coarseness = Math.max(1, (double) model.steps() / FINEST_STEPS);
    if (generators.length < model.generators()) {
      coarseness *= GROUP_COARSENESS;
    }
    double tolerance = TOLERANCE * coarseness * terrain.scale().stepCost();
    List<Surroundings> surroundings = surroundings();
    Stages stages = new Stages(terrain, generators, reservoir, surroundings, tolerance);
    Optional<Sweep.Route> route =
        Sweep.run(stages, WIDTH, Double.POSITIVE_INFINITY, tolerance, terrain.deadline()).route();
    if (route.isEmpty()) {
      return Optional.empty();
    }
    Schedule schedule = schedule(route.get(), surroundings);
    return Optional.of(
        new Found(
            Candidate.polished(terrain, schedule),
            Math.min(capKw, terrain.peakKw(schedule)),
            route.get().cost()));
  }

  private List<Surroundings> surroundings() {
    List<Surroundings> surroundings = new ArrayList<>();
    double othersKwh = 0;
    for (int s = 0; s < model.stores(); s++) {
      othersKwh += reservoir.holds(s) ? 0 : model.corridor(s).initialKwh();
    }
    for (int step = 0; step < model.steps(); step++) {
      double othersKw = 0;
      double dischargeKw = 0;
      for (int s = 0; s < model.stores(); s++) {
        double kw = reservoir.holds(s) ? 0 : base.storesKw()[s][step];
        othersKw += kw;
        dischargeKw += Math.max(kw, 0);
        othersKwh += model.corridor(s).store().levelChangeKwh(kw, model.stepHours());
      }
      Curve others = Curve.point(othersKw, 0);
      for (int g = 0; g < model.generators(); g++) {
        if (bitOf(g) < 0 && Commitment.isOn(base.generatorsKw()[g][step])) {
          others = others.convolve(terrain.running(g, step));
        }
      }
      surroundings.add(
          new Surroundings(
              capped(step),
              others,
              dischargeKw,
              terrain.withReserve(reservoir.levels(step), othersKwh)));
    }
    return surroundings;
  }

  /** Any step that passes the cap pays the whole peak charge on its excess. */
  private StepCurves capped(int step) {
    StepCurves curves = terrain.curves().get(step);
    return model.peakCostPerKw() == 0 || capKw == Double.POSITIVE_INFINITY
        ? curves
        : curves.plus(curves.importKw().excessOver(capKw).times(model.peakCostPerKw()));
  }

  private int bitOf(int generator) {
    return Arrays.binarySearch(generators, generator);
  }

  private Schedule schedule(Sweep.Route route, List<Surroundings> surroundings) {
    Schedule schedule = terrain.idle();
    for (int s = 0; s < model.stores(); s++) {
      schedule.storesKw()[s] = base.storesKw()[s].clone();
    }
    reservoir.follow(route.fallsKwh(), schedule);
    int[] meritOrder = terrain.meritOrder();
    for (int step = 0; step < model.steps(); step++) {
      Curve supply = Curve.point(schedule.supplyKw(step), 0);
      for (int g = 0; g < model.generators(); g++) {
        int bit = bitOf(g);
        if (bit < 0
            ? Commitment.isOn(base.generatorsKw()[g][step])
            : Stages.runs(route.combinations()[step], bit)) {
          schedule.generatorsKw()[g][step] = model.commitment(g).minKw(step);
          supply = supply.convolve(terrain.running(g, step));
        }
      }
      Curve cost = surroundings.get(step).curves().cost(schedule.dischargeKw(step)).plus(supply);
      raise(schedule, step, meritOrder, cost.lowestX() - supply.from());
    }
    return schedule;
  }

  private void raise(Schedule schedule, int step, int[] meritOrder, double byKw) {
    double restKw = byKw;
    for (int g : meritOrder) {
      double[] outputsKw = schedule.generatorsKw()[g];
      if (outputsKw[step] > 0 && restKw > 0) {
        double raisedKw = Math.min(model.commitment(g).maxKw(step), outputsKw[step] + restKw);
        restKw -= raisedKw - outputsKw[step];
        outputsKw[step] = raisedKw;
      }
    }
  }
}
