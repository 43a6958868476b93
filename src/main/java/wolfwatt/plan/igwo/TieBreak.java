package wolfwatt.plan.igwo;

import java.util.Map;
import java.util.Optional;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Schedule;
import wolfwatt.site.Site;

/**
 * Costs so small that they only choose among equally good plans: stay near the previous plan, keep
 * energy that is free, and do not cycle a store for nothing.
 */
final class TieBreak {
  // Shares of the usual price. A tilt of 0.1 % over 288 steps is 3.5e-6 from one to the next.
  private static final double MOVING = 4e-7;
  private static final double KEEPING = 2e-7;
  private static final double DISCHARGING = 1e-7;

  private final Model model;
  private final double costPerKw;

  /** The previous plan's powers, with NaN where it does not reach. */
  private final Schedule previous;

  TieBreak(Model model, Scale scale, Optional<Plan> previousPlan) {
    this.model = model;
    costPerKw = scale.costPerKw();
    Site site = model.problem().site();
    previous = Schedule.idle(site, model.steps());
    for (int step = 0; step < model.steps(); step++) {
      Optional<PlanStep> planned =
          previousPlan.isEmpty()
              ? Optional.empty()
              : previousPlan.get().at(model.problem().forecast().time(step));
      Map<String, Double> setpointsKw = planned.isEmpty() ? Map.of() : planned.get().setpointsKw();
      for (int g = 0; g < model.generators(); g++) {
        previous.generatorsKw()[g][step] =
            setpointsKw.getOrDefault(site.generators().get(g).id(), Double.NaN);
      }
      for (int s = 0; s < model.stores(); s++) {
        previous.storesKw()[s][step] =
            setpointsKw.getOrDefault(site.stores().get(s).id(), Double.NaN);
      }
    }
  }

  Schedule previous() {
    return previous;
  }

  double movingPerKw() {
    return MOVING * costPerKw;
  }

  double dischargingPerKw() {
    return DISCHARGING * costPerKw;
  }

  double keepingPerKwh() {
    return KEEPING * costPerKw / model.stepHours();
  }

  double cost(Schedule schedule) {
    double sum = 0;
    for (int g = 0; g < model.generators(); g++) {
      sum += movingPerKw() * distanceKw(schedule.generatorsKw()[g], previous.generatorsKw()[g]);
    }
    for (int s = 0; s < model.stores(); s++) {
      sum += movingPerKw() * distanceKw(schedule.storesKw()[s], previous.storesKw()[s]);
      for (double kw : schedule.storesKw()[s]) {
        sum +=
            dischargingPerKw() * Math.max(kw, 0)
                - keepingPerKwh() * model.corridor(s).store().levelChangeKwh(kw, model.stepHours());
      }
    }
    return sum;
  }

  private static double distanceKw(double[] powersKw, double[] previousKw) {
    double sum = 0;
    for (int step = 0; step < powersKw.length; step++) {
      sum += Double.isNaN(previousKw[step]) ? 0 : Math.abs(powersKw[step] - previousKw[step]);
    }
    return sum;
  }
}
