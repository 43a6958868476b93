package wolfwatt.plan.exact;

import java.util.ArrayList;
import java.util.List;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Model;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.exact.Programme.Variable;

/** A model as a programme whose minimum is the model's, and the way back from its solution. */
final class Formulation {
  private final Programme programme = new Programme();
  private final Model model;
  private final List<GeneratorTerms> generators = new ArrayList<>();
  private final List<StoreTerms> stores = new ArrayList<>();

  Formulation(Model model) {
    this.model = model;
    for (int g = 0; g < model.generators(); g++) {
      generators.add(new GeneratorTerms(programme, model, g));
    }
    for (int s = 0; s < model.stores(); s++) {
      stores.add(new StoreTerms(programme, model, s));
    }
    List<Exchange> exchanges = new ArrayList<>();
    for (int step = 0; step < model.steps(); step++) {
      exchanges.add(addExchange(step));
      addReserve(step);
    }
    addPeak(exchanges);
  }

  private Exchange addExchange(int step) {
    Supply supply = Supply.of(generators, stores, step);
    Exchange exchange =
        CostCurve.of(model, step, supply)
            .map(curve -> curve.addTo(programme))
            .orElseGet(() -> ScenarioTerms.addAll(programme, model, step, supply));
    for (StoreTerms store : stores) {
      if (exchange.sellsOnlyFromStores()
          || (exchange.wastePays() && store.hasLosses())
          || store.dischargeKw(step).cost() < 0) {
        store.keepToOneDirection(step);
      }
    }
    return exchange;
  }

  private void addReserve(int step) {
    Conditions.Reserve reserve = model.problem().conditions().reserve();
    if (reserve.penaltyPerKwhHour() > 0) {
      double cost = model.stepHours() * reserve.penaltyPerKwhHour();
      Sum coveredKwh = Sum.of(unbounded("below_reserve_kwh_" + step, cost));
      stores.forEach(store -> coveredKwh.plus(store.levelKwh(step)));
      programme.atLeast(coveredKwh, reserve.energyKwh());
    }
  }

  private void addPeak(List<Exchange> exchanges) {
    if (model.peakCostPerKw() > 0) {
      Variable charged = unbounded("charged_peak_kw", model.peakCostPerKw());
      double freeKw = model.problem().conditions().freePeakKw();
      for (Exchange exchange : exchanges) {
        programme.atMost(exchange.importKw().minus(charged), freeKw - exchange.importOffsetKw());
      }
    }
  }

  private Variable unbounded(String name, double cost) {
    return programme.continuous(name, 0, Double.POSITIVE_INFINITY, cost);
  }

  Programme programme() {
    return programme;
  }

  Schedule schedule(double[] solution) {
    return new Schedule(
        generators.stream().map(generator -> generator.powersKw(solution)).toArray(double[][]::new),
        stores.stream().map(store -> store.powersKw(solution)).toArray(double[][]::new));
  }
}
