package wolfwatt.plan.igwo;

import wolfwatt.plan.Commitment;
import wolfwatt.plan.Corridor;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.Solver;

/** The default solver. Its plans keep every hard limit. */
public final class IgwoSolver implements Solver {
  public static final String NAME = "igwo";

  @Override
  public Plan solve(Problem problem, Options options) {
    long began = System.nanoTime();
    Model model = new Model(problem);
    Schedule schedule = Schedule.idle(problem.site(), model.steps());
    for (int g = 0; g < model.generators(); g++) {
      Commitment commitment = model.commitment(g);
      for (int step = 0; step < model.steps(); step++) {
        double wantedKw = model.balance(step).supplyKwFor(0) - schedule.supplyKw(step);
        schedule.generatorsKw()[g][step] =
            commitment.forcedOn() || step >= commitment.forcedSteps()
                ? Math.max(commitment.minKw(step), Math.min(commitment.maxKw(step), wantedKw))
                : 0;
      }
    }
    for (int s = 0; s < model.stores(); s++) {
      Corridor corridor = model.corridor(s);
      double levelKwh = corridor.initialKwh();
      for (int step = 0; step < model.steps(); step++) {
        double wantedKw = model.balance(step).supplyKwFor(0) - schedule.supplyKw(step);
        schedule.storesKw()[s][step] = corridor.nearestKw(step, levelKwh, wantedKw);
        levelKwh +=
            corridor.store().levelChangeKwh(schedule.storesKw()[s][step], model.stepHours());
      }
    }
    return model
        .evaluate(schedule)
        .foundBy(NAME, options.seed(), (System.nanoTime() - began) / 1e6);
  }
}
