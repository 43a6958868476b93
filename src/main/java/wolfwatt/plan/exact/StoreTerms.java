package wolfwatt.plan.exact;

import java.util.ArrayList;
import java.util.List;
import wolfwatt.plan.Corridor;
import wolfwatt.plan.Model;
import wolfwatt.plan.exact.Programme.Variable;
import wolfwatt.site.Store;

/** A store's part of the programme. */
final class StoreTerms {
  private static final double NOISE_KW = 1e-9;

  private final Programme programme;
  private final int index;
  private final Corridor corridor;
  private final Store store;
  private final double hours;
  private final List<Variable> chargesKw = new ArrayList<>();
  private final List<Variable> dischargesKw = new ArrayList<>();
  private final List<Variable> levelsKwh = new ArrayList<>();

  StoreTerms(Programme programme, Model model, int index) {
    this.programme = programme;
    this.index = index;
    corridor = model.corridor(index);
    store = corridor.store();
    hours = model.stepHours();
    programme.addFixedCost(model.endCreditPerKwh(index) * corridor.initialKwh());
    for (int step = 0; step < model.steps(); step++) {
      double levelCost = step == model.steps() - 1 ? -model.endCreditPerKwh(index) : 0;
      addStep(step, model.dischargeCostPerKw(index), levelCost);
    }
  }

  private void addStep(int step, double dischargeCost, double levelCost) {
    double minKw = corridor.minKw(step);
    double maxKw = corridor.maxKw(step);
    Variable charge =
        programme.continuous(name("charge_kw", step), Math.max(-maxKw, 0), Math.max(-minKw, 0), 0);
    Variable discharge =
        programme.continuous(
            name("discharge_kw", step), Math.max(minKw, 0), Math.max(maxKw, 0), dischargeCost);
    Variable level =
        programme.continuous(
            name("level_kwh", step), corridor.floorKwh(step), corridor.ceilingKwh(step), levelCost);
    Sum before =
        Sum.of(level)
            .plus(-store.levelChangeKwh(-1, hours), charge)
            .plus(-store.levelChangeKwh(1, hours), discharge);
    if (step == 0) {
      programme.equal(before, corridor.initialKwh());
    } else {
      programme.equal(before.minus(levelsKwh.get(step - 1)), 0);
    }
    chargesKw.add(charge);
    dischargesKw.add(discharge);
    levelsKwh.add(level);
  }

  /** Forbids charging and discharging at once, for a step in which that could pay. */
  void keepToOneDirection(int step) {
    Variable charge = chargesKw.get(step);
    Variable discharge = dischargesKw.get(step);
    if (charge.upper() > 0 && discharge.upper() > 0) {
      Variable charging = programme.binary(name("charging", step), 0);
      programme.atMost(Sum.of(charge).plus(-charge.upper(), charging), 0);
      programme.atMost(Sum.of(discharge).plus(discharge.upper(), charging), discharge.upper());
    }
  }

  private String name(String what, int step) {
    return "store" + index + "_" + what + "_" + step;
  }

  boolean hasLosses() {
    return store.chargeEfficiency() * store.dischargeEfficiency() < 1;
  }

  Variable chargeKw(int step) {
    return chargesKw.get(step);
  }

  Variable dischargeKw(int step) {
    return dischargesKw.get(step);
  }

  Variable levelKwh(int step) {
    return levelsKwh.get(step);
  }

  /** The powers that follow a solution's levels, cleared of the solver's tolerances. */
  double[] powersKw(double[] solution) {
    double[] powersKw = new double[levelsKwh.size()];
    double levelKwh = corridor.initialKwh();
    for (int step = 0; step < powersKw.length; step++) {
      double wantedKw = store.powerKwFor(solution[levelKwh(step).index()] - levelKwh, hours);
      powersKw[step] =
          corridor.nearestKw(step, levelKwh, Math.abs(wantedKw) < NOISE_KW ? 0 : wantedKw);
      levelKwh += store.levelChangeKwh(powersKw[step], hours);
    }
    return powersKw;
  }
}
