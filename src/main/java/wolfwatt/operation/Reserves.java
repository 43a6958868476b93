package wolfwatt.operation;

import java.util.Arrays;
import java.util.List;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Conditions.Reserve;
import wolfwatt.site.Generator;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** The soft floor under the stores: energy kept for what the forecast does not see coming. */
final class Reserves {
  private static final double PEAK_HOURS_OF_LOAD = 12;
  private static final double PEAK_MOST_SHARE = 0.5;

  /** The share of the peak charge that a missing kWh costs each hour. */
  private static final double PEAK_PENALTY_SHARE = 0.001;

  private static final double OUTAGE_HOURS_OF_LOAD = 3;
  private static final double OUTAGE_MOST_SHARE = 0.25;

  /** A kWh that would be missing for this long is worth making or buying at the highest cost. */
  private static final double REFILL_HOURS = 4;

  private final Site site;
  private final Conditions plant;
  private final Horizon horizon;
  private final double meanLoadKw;
  private final double usableKwh;

  Reserves(Site site, Conditions plant, Horizon horizon, double meanLoadKw) {
    this.site = site;
    this.plant = plant;
    this.horizon = horizon;
    this.meanLoadKw = meanLoadKw;
    usableKwh =
        Reservoir.inService(site.stores(), plant).stream()
            .mapToDouble(s -> s.maxKwh() - s.minKwh())
            .sum();
  }

  /** Against a load spike that would set a new peak. */
  Reserve forPeak(double advisedKwh) {
    double leastKwh = Math.min(PEAK_HOURS_OF_LOAD * meanLoadKw, PEAK_MOST_SHARE * usableKwh);
    double charge = site.planning().weights().cost() * site.grid().peakChargePerKw();
    return above(Math.max(leastKwh, advisedKwh), PEAK_PENALTY_SHARE * charge);
  }

  /**
   * Against a load that the grid and the generators could not carry, and on an island always, since
   * there the stores bridge every trip and every start.
   */
  Reserve forSupply() {
    Reservoir reservoir = Reservoir.of(site, plant);
    double firmKw = site.grid().maxImportKw() + reservoir.backup().maxKw();
    Stretch lean = horizon.leaner(1);
    double unforeseenKwh =
        excessKwh(lean, firmKw, reservoir) - excessKwh(horizon.leaner(0), firmKw, reservoir);
    double bridgeKwh = site.grid().maxImportKw() == 0 ? OUTAGE_HOURS_OF_LOAD * meanLoadKw : 0;
    return wanted(Math.min(Math.max(unforeseenKwh, bridgeKwh), OUTAGE_MOST_SHARE * usableKwh));
  }

  /** A reserve that is worth the dearest energy, but never a shortfall. */
  Reserve wanted(double energyKwh) {
    Planning planning = site.planning();
    Planning.Weights weights = planning.weights();
    double dearestPrice = Arrays.stream(horizon.leaner(0).buyPerKwh()).max().orElseThrow();
    double dearest =
        weights.cost() * dearestPrice + weights.emissions() * site.grid().emissions().kgPerKwh();
    for (Generator generator : site.generators()) {
      double perKwh = generator.costPerKwh() + generator.runningCostPerHour() / generator.maxKw();
      dearest =
          Math.max(
              dearest,
              weights.cost() * perKwh + weights.emissions() * generator.emissions().kgPerKwh());
    }
    double horizonHours = planning.horizon().toSeconds() / 3600.0;
    double mostPenalty = planning.penalties().shortfallPerKwh() / (2 * horizonHours);
    return above(energyKwh, Math.min(Math.max(0, dearest) / REFILL_HOURS, mostPenalty));
  }

  /** A store that is out of service keeps its level, which must not pass for a reserve. */
  private Reserve above(double energyKwh, double penaltyPerKwhHour) {
    List<Store> serving = Reservoir.inService(site.stores(), plant);
    double floorsKwh = 0;
    for (Store store : site.stores()) {
      floorsKwh +=
          serving.contains(store)
              ? store.minKwh()
              : plant.levelsKwh().getOrDefault(store.id(), 0.0);
    }
    return energyKwh > 0 && usableKwh > 0
        ? new Reserve(floorsKwh + Math.min(energyKwh, usableKwh), penaltyPerKwhHour)
        : Reserve.NONE;
  }

  private static double excessKwh(Stretch stretch, double firmKw, Reservoir reservoir) {
    return reservoir.stepHours()
        * Arrays.stream(stretch.netKw()).map(kw -> Math.max(0, kw - firmKw)).sum();
  }
}
