package wolfwatt.backtest;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** What a strategy did in each step, and the bill for that step. */
record Outcome(List<Flow> flows, List<Bill> bills) {

  /** Bills the flows. Every strategy is billed here, so none can differ in its sums. */
  static Outcome of(Site site, Period period, List<Flow> flows) {
    PeakMeter meter = new PeakMeter(site, period);
    double[] wasRunning =
        site.generators().stream().mapToDouble(g -> g.initiallyOn() ? 1 : 0).toArray();
    double hours = period.hours();
    List<Bill> bills = new ArrayList<>();
    for (Flow flow : flows) {
      Sample sample = flow.sample();
      Flow.Exchange grid = flow.grid();
      double peakCharge = site.grid().peakChargePerKw() * meter.add(flow);
      bills.add(
          new Bill(
              hours
                  * (sample.buyPerKwh() * grid.importKw() - sample.sellPerKwh() * grid.exportKw()),
              peakCharge,
              hours * plantCostPerHour(site, flow) + switchCost(site, wasRunning, flow.running()),
              hours * emissionsKgPerHour(site, flow),
              meter.highestKw(),
              hours * grid.importKw(),
              hours * grid.exportKw(),
              hours * flow.curtailedKw(),
              hours * grid.shortfallKw(),
              hours * grid.surplusKw()));
      wasRunning = flow.running();
    }
    return new Outcome(flows, bills);
  }

  Bill total() {
    return bills.stream().reduce(Bill.ZERO, Bill::plus);
  }

  /** The bills summed by some part of their time, such as the month, in order. */
  <K> Map<K, Bill> by(Function<Instant, K> part) {
    Map<K, Bill> sums = new LinkedHashMap<>();
    for (int i = 0; i < bills.size(); i++) {
      sums.merge(part.apply(flows.get(i).sample().time()), bills.get(i), Bill::plus);
    }
    return sums;
  }

  private static double plantCostPerHour(Site site, Flow flow) {
    return dot(site.renewables(), Renewable::costPerKwh, flow.renewablesKw())
        + dot(site.generators(), Generator::costPerKwh, flow.generatorsKw())
        + dot(site.generators(), Generator::runningCostPerHour, flow.running())
        + dot(site.stores(), Store::costPerKwh, flow.storesKw());
  }

  private static double switchCost(Site site, double[] before, double[] after) {
    double cost = 0;
    for (int g = 0; g < after.length; g++) {
      Generator generator = site.generators().get(g);
      double change = after[g] - before[g];
      cost += change > 0 ? change * generator.startCost() : -change * generator.stopCost();
    }
    return cost;
  }

  private static double emissionsKgPerHour(Site site, Flow flow) {
    return flow.sample().gridKgPerKwh() * flow.grid().importKw()
        + dot(site.generators(), each -> each.emissions().kgPerKwh(), flow.generatorsKw())
        + dot(site.stores(), each -> each.emissions().kgPerKwh(), flow.storesKw());
  }

  /** Each asset's rate times what it gives. Charging counts for nothing. */
  private static <A> double dot(List<A> assets, ToDoubleFunction<A> rate, double[] amounts) {
    double sum = 0;
    for (int i = 0; i < amounts.length; i++) {
      sum += rate.applyAsDouble(assets.get(i)) * Math.max(0, amounts[i]);
    }
    return sum;
  }
}
