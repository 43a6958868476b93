package wolfwatt.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a schedule comes to when a step turns out one particular way. */
public final class Outcomes {
  /**
   * The terms of one step that uncertainty changes.
   *
   * @param gridKw import less outflow
   */
  public record Outcome(
      double cost, double emissionsKg, double penalty, double netLoadKw, double gridKw) {}

  private final Model model;
  private final Schedule schedule;
  private final List<StepInputs> inputs;
  private final double[] gridKgPerKwh;

  public Outcomes(Model model, Schedule schedule) {
    this.model = model;
    this.schedule = schedule;
    inputs =
        IntStream.range(0, model.steps())
            .mapToObj(step -> new StepInputs(model.problem(), step))
            .toList();
    gridKgPerKwh = new double[model.steps()];
    Arrays.setAll(gridKgPerKwh, step -> model.balance(step).gridEmissions().kgPerKwh());
  }

  /** How many uncertain inputs a step has. */
  public int inputs() {
    return StepInputs.count(model.problem().site());
  }

  /** The outcome when each input lies so many standard deviations from its forecast. */
  public Outcome at(int step, double[] deviations) {
    Balance balance = model.balance(step);
    Scenario scenario = inputs.get(step).at(deviations, 1);
    double exportLimitKw = balance.exportLimitKw(schedule.dischargeKw(step));
    double residualKw = scenario.netLoadKw() - schedule.supplyKw(step);
    double curtailedKw = balance.curtailedKw(scenario, residualKw, exportLimitKw);
    double gridKw = residualKw + curtailedKw;
    return new Outcome(
        balance.money(scenario, gridKw, curtailedKw, exportLimitKw),
        model.stepHours() * gridKgPerKwh[step] * Math.max(gridKw, 0),
        balance.penalty(balance.shortfallKw(gridKw), Balance.surplusKw(gridKw, exportLimitKw)),
        scenario.netLoadKw(),
        gridKw);
  }
}
