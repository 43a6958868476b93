package wolfwatt.plan.igwo;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Corridor;
import wolfwatt.plan.Model;
import wolfwatt.plan.Scenario;
import wolfwatt.plan.Schedule;
import wolfwatt.search.Landscape;
import wolfwatt.site.Store;

/**
 * Turns a wolf into a schedule that keeps the hard limits. The horizon is cut into blocks. In each,
 * a generator's gene says whether it should run and a store's gene how hard it should work; the
 * last gene is the peak to aim at. Timers, levels and the merit order settle the rest.
 */
final class Decoder implements Landscape {
  private static final int MOST_BLOCKS = 24;

  private final Terrain terrain;
  private final Model model;
  private final int blocks;
  private final int[] meritOrder;

  /** By step and generator: the supply up to which raising its output pays. */
  private final double[][] worthwhileKw;

  /** By step: the supply beyond which more is of no use, and that below which some is lacking. */
  private final double[] usefulKw;

  private final double[] neededKw;
  private final double[] netLoadsKw;
  private final double idlePeakKw;

  Decoder(Terrain terrain) {
    this.terrain = terrain;
    model = terrain.model();
    blocks = Math.min(MOST_BLOCKS, model.steps());
    meritOrder = terrain.meritOrder();
    worthwhileKw = new double[model.steps()][model.generators()];
    usefulKw = new double[model.steps()];
    neededKw = new double[model.steps()];
    netLoadsKw = new double[model.steps()];
    idlePeakKw = terrain.peakKw(terrain.idle());
    for (int step = 0; step < model.steps(); step++) {
      StepCurves curves = terrain.curves().get(step);
      Curve undischarged = curves.cost(0);
      for (int g = 0; g < model.generators(); g++) {
        worthwhileKw[step][g] = cheapestSupplyKw(undischarged, model.generatorCostPerKw(g));
      }
      usefulKw[step] = cheapestSupplyKw(curves.limited(), terrain.scale().costPerKw() / 100);
      neededKw[step] = cheapestSupplyKw(curves.limited(), terrain.scale().costPerKw() * 5);
      for (Scenario scenario : model.balance(step).scenarios()) {
        netLoadsKw[step] += scenario.weight() * scenario.netLoadKw();
      }
    }
  }

  private static double cheapestSupplyKw(Curve cost, double costPerKw) {
    return cost.plus(Curve.line(cost.from(), cost.to(), 0, costPerKw)).lowestX();
  }

  @Override
  public int genes() {
    return (model.generators() + model.stores()) * blocks + 1;
  }

  @Override
  public double lowerBound(int gene) {
    return -1;
  }

  @Override
  public double upperBound(int gene) {
    return 1;
  }

  @Override
  public ToDoubleFunction<double[]> newEvaluator() {
    return new Walk();
  }

  Schedule decode(double[] genes) {
    return new Walk().decode(genes);
  }

  /** A wolf that leaves the stores to their needs, with every generator wanted on or off. */
  double[] plainWolf(boolean running) {
    double[] genes = new double[genes()];
    Arrays.fill(genes, 0, model.generators() * blocks, running ? 0.5 : -0.5);
    return genes;
  }

  /** The schedule nearest to a wish, which has NaN where it leaves things as they are. */
  Schedule repair(Schedule wish) {
    return new Walk().repair(wish);
  }

  /** One thread's way through the steps. */
  private final class Walk implements ToDoubleFunction<double[]> {
    private final Schedule schedule = terrain.idle();
    private final boolean[] running = new boolean[model.generators()];
    private final int[] freeFrom = new int[model.generators()];
    private final double[] levelsKwh = new double[model.stores()];

    @Override
    public double applyAsDouble(double[] genes) {
      return model.objective(decode(genes));
    }

    Schedule decode(double[] genes) {
      begin();
      double share = (genes[genes.length - 1] + 1) / 2;
      double capKw = terrain.freePeakKw() + share * (idlePeakKw - terrain.freePeakKw());
      for (int step = 0; step < model.steps(); step++) {
        decode(
            genes,
            step,
            model.peakCostPerKw() > 0
                ? Math.max(neededKw[step], netLoadsKw[step] - capKw)
                : neededKw[step]);
      }
      return schedule;
    }

    private void decode(double[] genes, int step, double leastKw) {
      int block = step * blocks / model.steps();
      double supplyKw = 0;
      double spareKw = 0;
      for (int g = 0; g < running.length; g++) {
        supplyKw += commit(g, step, genes[g * blocks + block] > 0, 0);
        spareKw +=
            running[g] ? model.commitment(g).maxKw(step) - model.commitment(g).minKw(step) : 0;
      }
      for (int s = 0; s < levelsKwh.length; s++) {
        Store store = model.corridor(s).store();
        double gene = genes[(running.length + s) * blocks + block];
        double wantedKw =
            gene * Math.abs(gene) * (gene > 0 ? store.maxDischargeKw() : store.maxChargeKw());
        supplyKw +=
            run(
                s,
                step,
                Math.max(
                    leastKw - supplyKw - spareKw, Math.min(usefulKw[step] - supplyKw, wantedKw)));
      }
      for (int g : meritOrder) {
        if (running[g]) {
          double[] outputsKw = schedule.generatorsKw()[g];
          double othersKw = supplyKw - outputsKw[step];
          double wantedKw = Math.max(leastKw, worthwhileKw[step][g]) - othersKw;
          outputsKw[step] =
              Math.max(outputsKw[step], Math.min(model.commitment(g).maxKw(step), wantedKw));
          supplyKw = othersKw + outputsKw[step];
        }
      }
    }

    Schedule repair(Schedule wish) {
      begin();
      for (int step = 0; step < model.steps(); step++) {
        for (int g = 0; g < running.length; g++) {
          double kw = wish.generatorsKw()[g][step];
          commit(
              g,
              step,
              Double.isNaN(kw) ? running[g] : Commitment.isOn(kw),
              Double.isNaN(kw) ? 0 : kw);
        }
        for (int s = 0; s < levelsKwh.length; s++) {
          run(s, step, Double.isNaN(wish.storesKw()[s][step]) ? 0 : wish.storesKw()[s][step]);
        }
      }
      return schedule;
    }

    private void begin() {
      for (int g = 0; g < running.length; g++) {
        running[g] = model.commitment(g).forcedOn();
        freeFrom[g] = model.commitment(g).forcedSteps();
      }
      for (int s = 0; s < levelsKwh.length; s++) {
        levelsKwh[s] = model.corridor(s).initialKwh();
      }
    }

    private double commit(int g, int step, boolean wanted, double wantedKw) {
      Commitment commitment = model.commitment(g);
      if (wanted != running[g] && step >= freeFrom[g]) {
        running[g] = wanted;
        freeFrom[g] = step + commitment.minSteps(wanted);
      }
      double kw =
          running[g]
              ? Math.max(commitment.minKw(step), Math.min(commitment.maxKw(step), wantedKw))
              : 0;
      schedule.generatorsKw()[g][step] = kw;
      return kw;
    }

    private double run(int s, int step, double wantedKw) {
      Corridor corridor = model.corridor(s);
      double kw = corridor.nearestKw(step, levelsKwh[s], wantedKw);
      levelsKwh[s] += corridor.store().levelChangeKwh(kw, model.stepHours());
      schedule.storesKw()[s][step] = kw;
      return kw;
    }
  }
}
