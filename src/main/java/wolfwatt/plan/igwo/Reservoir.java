package wolfwatt.plan.igwo;

import wolfwatt.plan.Corridor;
import wolfwatt.plan.Model;
import wolfwatt.plan.Schedule;
import wolfwatt.site.Store;

/** One store, or several taken as one with their mean efficiencies and costs, or none. */
final class Reservoir {
  private final Model model;
  private final int[] stores;
  private double initialKwh;
  private double gainKwhPerKw;
  private double lossKwhPerKw;
  private double dischargeCostPerKw;
  private double endCreditPerKwh;

  Reservoir(Model model, int... stores) {
    this.model = model;
    this.stores = stores;
    double totalKwh = 0;
    for (int s : stores) {
      totalKwh += weightKwh(s);
    }
    for (int s : stores) {
      Store store = model.corridor(s).store();
      double share = weightKwh(s) / totalKwh;
      initialKwh += model.corridor(s).initialKwh();
      gainKwhPerKw += share * store.levelChangeKwh(-1, model.stepHours());
      lossKwhPerKw -= share * store.levelChangeKwh(1, model.stepHours());
      dischargeCostPerKw += share * model.dischargeCostPerKw(s);
      endCreditPerKwh += share * model.endCreditPerKwh(s);
    }
  }

  private double weightKwh(int store) {
    Store weighed = model.corridor(store).store();
    return Math.max(weighed.maxKwh() - weighed.minKwh(), Double.MIN_NORMAL);
  }

  boolean holds(int store) {
    for (int s : stores) {
      if (s == store) {
        return true;
      }
    }
    return false;
  }

  double initialKwh() {
    return initialKwh;
  }

  double minKw(int step) {
    double sum = 0;
    for (int s : stores) {
      sum += model.corridor(s).minKw(step);
    }
    return sum;
  }

  double maxKw(int step) {
    double sum = 0;
    for (int s : stores) {
      sum += model.corridor(s).maxKw(step);
    }
    return sum;
  }

  /** The levels allowed at a step's end, with what they are worth if it is the last. */
  Curve levels(int step) {
    double floorKwh = 0;
    double ceilingKwh = 0;
    for (int s : stores) {
      floorKwh += model.corridor(s).floorKwh(step);
      ceilingKwh += model.corridor(s).ceilingKwh(step);
    }
    double credit = step == model.steps() - 1 ? endCreditPerKwh : 0;
    return Curve.line(floorKwh, ceilingKwh, credit * initialKwh, -credit);
  }

  /** Turns a cost of its power into a cost of its fall in level, and adds its wear. */
  Curve byFall(Curve byPower) {
    Curve.Builder byFall = new Curve.Builder(byPower.size() + 1);
    for (int i = 0; i < byPower.size(); i++) {
      double kw = byPower.x(i);
      if (kw > 0 && i > 0 && byPower.x(i - 1) < 0) {
        byFall.add(0, byPower.at(0));
      }
      byFall.add(
          kw * (kw > 0 ? lossKwhPerKw : gainKwhPerKw),
          byPower.y(i) + (kw > 0 ? dischargeCostPerKw * kw : 0));
    }
    return byFall.build();
  }

  double powerKw(double fallKwh) {
    return stores.length == 0 ? 0 : fallKwh / (fallKwh > 0 ? lossKwhPerKw : gainKwhPerKw);
  }

  /** Shares the falls in level among its stores, each by what it can still give or take. */
  void follow(double[] fallsKwh, Schedule schedule) {
    double[] levelsKwh = new double[model.stores()];
    for (int s : stores) {
      levelsKwh[s] = model.corridor(s).initialKwh();
    }
    for (int step = 0; step < fallsKwh.length; step++) {
      double wantedKw = powerKw(fallsKwh[step]);
      double utmostKw = Math.copySign(Double.POSITIVE_INFINITY, wantedKw);
      double roomKw = 0;
      for (int s : stores) {
        roomKw += model.corridor(s).nearestKw(step, levelsKwh[s], utmostKw);
      }
      for (int s : stores) {
        Corridor corridor = model.corridor(s);
        double shareKw =
            roomKw == 0 ? 0 : wantedKw / roomKw * corridor.nearestKw(step, levelsKwh[s], utmostKw);
        schedule.storesKw()[s][step] = corridor.nearestKw(step, levelsKwh[s], shareKw);
        levelsKwh[s] +=
            corridor.store().levelChangeKwh(schedule.storesKw()[s][step], model.stepHours());
      }
    }
  }
}
