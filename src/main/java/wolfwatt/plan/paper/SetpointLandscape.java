package wolfwatt.plan.paper;

import java.util.function.ToDoubleFunction;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Corridor;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Schedule;
import wolfwatt.search.Landscape;
import wolfwatt.site.Store;

/**
 * A model as a function of one gene for each asset's power in each step: generators first, then
 * stores. Any vector within the bounds is read as the nearest schedule that keeps the hard limits.
 */
public final class SetpointLandscape implements Landscape {
  private final Model model;

  public SetpointLandscape(Model model) {
    this.model = model;
  }

  @Override
  public int genes() {
    return (model.generators() + model.stores()) * model.steps();
  }

  @Override
  public double lowerBound(int gene) {
    int store = gene / model.steps() - model.generators();
    return store < 0 ? 0 : model.corridor(store).minKw(gene % model.steps());
  }

  @Override
  public double upperBound(int gene) {
    int asset = gene / model.steps();
    int step = gene % model.steps();
    return asset < model.generators()
        ? model.commitment(asset).maxKw(step)
        : model.corridor(asset - model.generators()).maxKw(step);
  }

  @Override
  public ToDoubleFunction<double[]> newEvaluator() {
    Schedule scratch = newSchedule();
    return genes -> model.objective(decode(genes, scratch));
  }

  /** The plan that a vector stands for. */
  public Plan plan(double[] genes) {
    return model.evaluate(decode(genes, newSchedule()));
  }

  private Schedule newSchedule() {
    return Schedule.idle(model.problem().site(), model.steps());
  }

  private Schedule decode(double[] genes, Schedule schedule) {
    int first = 0;
    for (int g = 0; g < model.generators(); g++, first += model.steps()) {
      decodeGenerator(model.commitment(g), genes, first, schedule.generatorsKw()[g]);
    }
    for (int s = 0; s < model.stores(); s++, first += model.steps()) {
      decodeStore(model.corridor(s), genes, first, schedule.storesKw()[s]);
    }
    return schedule;
  }

  private static void decodeGenerator(
      Commitment commitment, double[] genes, int first, double[] powersKw) {
    boolean on = commitment.forcedOn();
    int freeFrom = commitment.forcedSteps();
    for (int step = 0; step < powersKw.length; step++) {
      double wantedKw = genes[first + step];
      double minKw = commitment.minKw(step);
      if (step >= freeFrom && on != (wantedKw >= minKw / 2)) {
        on = !on;
        freeFrom = step + commitment.minSteps(on);
      }
      powersKw[step] = on ? Math.max(minKw, wantedKw) : 0;
    }
  }

  /** Most genes need no repair, and looking first keeps its divisions off the critical path. */
  private void decodeStore(Corridor corridor, double[] genes, int first, double[] powersKw) {
    Store store = corridor.store();
    double levelKwh = corridor.initialKwh();
    for (int step = 0; step < powersKw.length; step++) {
      double powerKw = genes[first + step];
      double nextKwh = levelKwh + store.levelChangeKwh(powerKw, model.stepHours());
      if (nextKwh < corridor.floorKwh(step) || nextKwh > corridor.ceilingKwh(step)) {
        powerKw = corridor.nearestKw(step, levelKwh, powerKw);
        nextKwh = levelKwh + store.levelChangeKwh(powerKw, model.stepHours());
      }
      powersKw[step] = powerKw;
      levelKwh = nextKwh;
    }
  }
}
