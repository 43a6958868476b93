package wolfwatt.plan.exact;

import java.util.ArrayList;
import java.util.List;
import wolfwatt.plan.Commitment;
import wolfwatt.plan.Model;
import wolfwatt.plan.exact.Programme.Variable;

/** A generator's part of the programme, with the tightest linear form of its timers. */
final class GeneratorTerms {
  private final Programme programme;
  private final Model model;
  private final int index;
  private final Commitment commitment;
  private final List<Variable> running = new ArrayList<>();
  private final List<Sum> outputsKw = new ArrayList<>();
  private final List<Variable> starts = new ArrayList<>();
  private final List<Variable> stops = new ArrayList<>();

  GeneratorTerms(Programme programme, Model model, int index) {
    this.programme = programme;
    this.model = model;
    this.index = index;
    commitment = model.commitment(index);
    if (commitment.forcedSteps() > 0 && commitment.forcedOn() != commitment.initiallyOn()) {
      programme.addFixedCost(model.switchCost(index, commitment.forcedOn()));
    }
    for (int step = 0; step < model.steps(); step++) {
      addOutput(step);
      if (step >= commitment.forcedSteps()) {
        addSwitch(step);
      }
    }
  }

  private void addOutput(int step) {
    double minKw = commitment.minKw(step);
    double spanKw = commitment.maxKw(step) - minKw;
    double costPerKw = model.generatorCostPerKw(index);
    double costOfRunning = model.runningCost(index) + costPerKw * minKw;
    int forced = commitment.forcedOn() ? 1 : 0;
    Variable on =
        step < commitment.forcedSteps()
            ? programme.continuous(name("on", step), forced, forced, costOfRunning)
            : programme.binary(name("on", step), costOfRunning);
    Variable aboveMin = programme.continuous(name("above_min_kw", step), 0, spanKw, costPerKw);
    programme.atMost(Sum.of(aboveMin).plus(-spanKw, on), 0);
    running.add(on);
    outputsKw.add(Sum.of(aboveMin).plus(minKw, on));
  }

  private void addSwitch(int step) {
    Variable on = running.get(step);
    Variable start = programme.continuous(name("start", step), 0, 1, model.switchCost(index, true));
    Variable stop = programme.continuous(name("stop", step), 0, 1, model.switchCost(index, false));
    starts.add(start);
    stops.add(stop);
    Sum before = Sum.of(on).minus(start).plus(stop);
    if (step == 0) {
      programme.equal(before, commitment.initiallyOn() ? 1 : 0);
    } else {
      programme.equal(before.minus(running.get(step - 1)), 0);
    }
    programme.atMost(latest(starts, commitment.minUpSteps()).minus(on), 0);
    programme.atMost(latest(stops, commitment.minDownSteps()).plus(on), 1);
  }

  private static Sum latest(List<Variable> switches, int steps) {
    Sum sum = new Sum();
    switches.subList(Math.max(0, switches.size() - steps), switches.size()).forEach(sum::plus);
    return sum;
  }

  private String name(String what, int step) {
    return "generator" + index + "_" + what + "_" + step;
  }

  Sum outputKw(int step) {
    return outputsKw.get(step);
  }

  double mostKw(int step) {
    return commitment.allows(step, true) ? commitment.maxKw(step) : 0;
  }

  /** The outputs in a solution, cleared of the solver's tolerances. */
  double[] powersKw(double[] solution) {
    double[] powersKw = new double[model.steps()];
    for (int step = 0; step < powersKw.length; step++) {
      if (solution[running.get(step).index()] > 0.5) {
        double kw = outputKw(step).valueAt(solution);
        powersKw[step] = Math.max(commitment.minKw(step), Math.min(commitment.maxKw(step), kw));
      }
    }
    return powersKw;
  }
}
