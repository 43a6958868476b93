package wolfwatt.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wolfwatt.site.Emissions;
import wolfwatt.site.Generator;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** Takes one schedule through the model, keeping every term apart. */
final class Evaluation {
  private final Model model;
  private final Site site;
  private final Schedule schedule;
  private final double hours;
  private final double[] levelsKwh;
  private final double[][] scenarioCosts;
  private final Map<String, Double> pollutantsKg = new LinkedHashMap<>();
  private double cost;
  private double penalty;
  private double peakKw;

  Evaluation(Model model, Schedule schedule) {
    this.model = model;
    this.schedule = schedule;
    site = model.problem().site();
    hours = model.stepHours();
    levelsKwh = new double[model.stores()];
    for (int s = 0; s < levelsKwh.length; s++) {
      levelsKwh[s] = model.corridor(s).initialKwh();
    }
    scenarioCosts = new double[model.steps()][];
    peakKw = model.problem().conditions().freePeakKw();
  }

  Plan plan() {
    List<PlanStep> steps = new ArrayList<>();
    for (int step = 0; step < model.steps(); step++) {
      Map<String, Double> setpointsKw = new LinkedHashMap<>();
      Map<String, Double> energyKwh = new LinkedHashMap<>();
      runGenerators(step, setpointsKw);
      runStores(step, setpointsKw, energyKwh);
      steps.add(
          settle(
              step,
              Collections.unmodifiableMap(setpointsKw),
              Collections.unmodifiableMap(energyKwh)));
    }
    cost += site.grid().peakChargePerKw() * (peakKw - model.problem().conditions().freePeakKw());
    penalty += model.reservePenalty(schedule);
    double emissionsKg = 0;
    for (double kg : pollutantsKg.values()) {
      emissionsKg += kg;
    }
    Planning.Weights weights = site.planning().weights();
    Score score =
        new Score(
            weights.cost() * cost + weights.emissions() * emissionsKg + penalty,
            cost,
            emissionsKg,
            penalty,
            model.scenarios().standardDeviation(scenarioCosts),
            Collections.unmodifiableMap(pollutantsKg),
            Violations.of(model, schedule));
    return new Plan(model.problem().forecast().step(), steps, score, peakKw, Optional.empty());
  }

  private void runGenerators(int step, Map<String, Double> setpointsKw) {
    for (int g = 0; g < model.generators(); g++) {
      Generator generator = site.generators().get(g);
      double[] powersKw = schedule.generatorsKw()[g];
      boolean on = Commitment.isOn(powersKw[step]);
      boolean wasOn =
          step == 0 ? model.commitment(g).initiallyOn() : Commitment.isOn(powersKw[step - 1]);
      cost +=
          hours
              * (generator.costPerKwh() * powersKw[step]
                  + (on ? generator.runningCostPerHour() : 0));
      if (on != wasOn) {
        cost += on ? generator.startCost() : generator.stopCost();
      }
      emit(generator.emissions(), powersKw[step]);
      setpointsKw.put(generator.id(), powersKw[step]);
    }
  }

  private void runStores(int step, Map<String, Double> setpointsKw, Map<String, Double> energyKwh) {
    for (int s = 0; s < model.stores(); s++) {
      Store store = site.stores().get(s);
      double powerKw = schedule.storesKw()[s][step];
      double changeKwh = store.levelChangeKwh(powerKw, hours);
      levelsKwh[s] += changeKwh;
      cost +=
          hours * store.costPerKwh() * Math.max(powerKw, 0) - model.endValuePerKwh(s) * changeKwh;
      emit(store.emissions(), Math.max(powerKw, 0));
      setpointsKw.put(store.id(), powerKw);
      energyKwh.put(store.id(), levelsKwh[s]);
    }
  }

  private PlanStep settle(
      int step, Map<String, Double> setpointsKw, Map<String, Double> energyKwh) {
    Balance balance = model.balance(step);
    List<Scenario> scenarios = balance.scenarios();
    double exportLimitKw = balance.exportLimitKw(schedule.dischargeKw(step));
    double[] netLoadsKw = new double[scenarios.size()];
    scenarioCosts[step] = new double[scenarios.size()];
    Means means = new Means(site.renewables().size());
    for (int i = 0; i < scenarios.size(); i++) {
      Scenario scenario = scenarios.get(i);
      netLoadsKw[i] = scenario.netLoadKw();
      double residualKw = netLoadsKw[i] - schedule.supplyKw(step);
      double curtailedKw = balance.curtailedKw(scenario, residualKw, exportLimitKw);
      double gridKw = residualKw + curtailedKw;
      scenarioCosts[step][i] = balance.cost(scenario, residualKw, curtailedKw, exportLimitKw);
      cost += scenario.weight() * balance.money(scenario, gridKw, curtailedKw, exportLimitKw);
      means.addInputs(scenario, balance.curtailmentsKw(scenario, curtailedKw));
      means.addExchange(
          scenario.weight(),
          gridKw,
          balance.shortfallKw(gridKw),
          Balance.surplusKw(gridKw, exportLimitKw));
    }
    penalty += balance.penalty(means.shortfallKw, means.surplusKw);
    peakKw = Math.max(peakKw, means.importKw);
    emit(balance.gridEmissions(), means.importKw);
    return new PlanStep(
        model.problem().forecast().time(step),
        setpointsKw,
        energyKwh,
        byRenewable(means.renewablesKw),
        byRenewable(means.curtailedKw),
        means.loadKw,
        means.importKw - means.exportKw,
        means.shortfallKw,
        means.surplusKw,
        Math.sqrt(Scenarios.variance(scenarios, netLoadsKw)),
        means.buyPerKwh,
        means.sellPerKwh);
  }

  private void emit(Emissions factors, double powerKw) {
    for (Map.Entry<String, Double> factor : factors.kgPerMwh().entrySet()) {
      double kg = hours * powerKw * factor.getValue() / 1000;
      pollutantsKg.put(factor.getKey(), pollutantsKg.getOrDefault(factor.getKey(), 0.0) + kg);
    }
  }

  private Map<String, Double> byRenewable(double[] values) {
    Map<String, Double> byId = new LinkedHashMap<>();
    for (int r = 0; r < values.length; r++) {
      byId.put(site.renewables().get(r).id(), values[r]);
    }
    return Collections.unmodifiableMap(byId);
  }

  /** A step's expected values, summed over its scenarios. */
  private static final class Means {
    final double[] renewablesKw;
    final double[] curtailedKw;
    double loadKw;
    double buyPerKwh;
    double sellPerKwh;
    double importKw;
    double exportKw;
    double shortfallKw;
    double surplusKw;

    Means(int renewables) {
      renewablesKw = new double[renewables];
      curtailedKw = new double[renewables];
    }

    void addInputs(Scenario scenario, double[] curtailmentsKw) {
      double weight = scenario.weight();
      loadKw += weight * scenario.loadKw();
      buyPerKwh += weight * scenario.buyPerKwh();
      sellPerKwh += weight * scenario.sellPerKwh();
      for (int r = 0; r < renewablesKw.length; r++) {
        renewablesKw[r] += weight * (scenario.renewablesKw()[r] - curtailmentsKw[r]);
        curtailedKw[r] += weight * curtailmentsKw[r];
      }
    }

    void addExchange(double weight, double gridKw, double shortKw, double spareKw) {
      importKw += weight * Math.max(gridKw, 0);
      exportKw += weight * (Math.max(-gridKw, 0) - spareKw);
      shortfallKw += weight * shortKw;
      surplusKw += weight * spareKw;
    }
  }
}
