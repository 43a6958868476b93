package wolfwatt.operation;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import wolfwatt.plan.Conditions;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * All stores as one, under a simple rule: coarse, but quick enough to run over months of days.
 * Energy is counted as it would come out, above the stores' floors.
 *
 * @param fast the stores that lose about as little as the best, which alone are worth buying for
 * @param slow the others, such as hydrogen, which take only what would be thrown away
 * @param fastTopKwh the level at which the fast stores are full
 * @param backup the generators, which can stand in for import above a cap
 */
record Reservoir(double stepHours, Tier fast, Tier slow, double fastTopKwh, Backup backup) {
  /** A store counts as fast down to this share of the best round trip. */
  private static final double FAST_SHARE = 0.8;

  record Tier(double capacityKwh, double chargeKw, double dischargeKw, double roundTrip) {
    static Tier of(List<Store> stores) {
      double capacityKwh = sum(stores, store -> outKwh(store, store.maxKwh()));
      double weighted =
          sum(stores, store -> outKwh(store, store.maxKwh()) * Reservoir.roundTrip(store));
      return new Tier(
          capacityKwh,
          sum(stores, Store::maxChargeKw),
          sum(stores, Store::maxDischargeKw),
          capacityKwh > 0 ? weighted / capacityKwh : 1);
    }
  }

  record Backup(double maxKw, double costPerKwh) {
    static Backup of(List<Generator> generators) {
      double maxKw = sum(generators, Generator::maxKw);
      double perHour = sum(generators, g -> g.maxKw() * g.costPerKwh() + g.runningCostPerHour());
      return new Backup(maxKw, maxKw > 0 ? perHour / maxKw : 0);
    }
  }

  /** Where a stretch leaves the level, and what was paid for energy on the way. */
  record Run(double levelKwh, double cost) {}

  static Reservoir of(Site site, Conditions plant) {
    List<Store> stores = inService(site.stores(), plant);
    double best = stores.stream().mapToDouble(Reservoir::roundTrip).max().orElse(1);
    Predicate<Store> isFast = store -> roundTrip(store) >= FAST_SHARE * best;
    List<Store> slow = stores.stream().filter(isFast.negate()).toList();
    Tier fast = Tier.of(stores.stream().filter(isFast).toList());
    return new Reservoir(
        site.planning().step().toSeconds() / 3600.0,
        fast,
        Tier.of(slow),
        fast.capacityKwh + heldKwh(slow, plant),
        Backup.of(inService(site.generators(), plant)));
  }

  static double levelKwh(Site site, Conditions plant) {
    return heldKwh(inService(site.stores(), plant), plant);
  }

  static double roundTrip(Store store) {
    return store.chargeEfficiency() * store.dischargeEfficiency();
  }

  /** Those that are not held at one power for good. */
  static <A extends Asset> List<A> inService(List<A> assets, Conditions plant) {
    return assets.stream()
        .filter(
            asset -> {
              Conditions.Hold hold = plant.holds().get(asset.id());
              return hold == null || !hold.until().equals(Instant.MAX);
            })
        .toList();
  }

  double capacityKwh() {
    return fast.capacityKwh + slow.capacityKwh;
  }

  /** Whether the equipment is the same, whatever the levels. */
  boolean isLike(Reservoir other) {
    return fast.equals(other.fast) && slow.equals(other.slow) && backup.equals(other.backup);
  }

  /**
   * The least level before each step, and after the last, that gets through the rest of a stretch
   * with so much supply. It is infinite where no level would do.
   */
  double[] neededKwh(Stretch stretch, double supplyKw) {
    double[] neededKwh = new double[stretch.steps() + 1];
    for (int t = stretch.steps() - 1; t >= 0; t--) {
      double lackKw = stretch.netKw()[t] - supplyKw;
      double outKw = lackKw > 0 ? lackKw : Math.max(lackKw, -fast.chargeKw) * fast.roundTrip;
      double kwh = Math.max(0, neededKwh[t + 1] + stepHours * outKw);
      boolean possible = kwh <= capacityKwh() && lackKw <= fast.dischargeKw + slow.dischargeKw;
      neededKwh[t] = possible ? kwh : Double.POSITIVE_INFINITY;
    }
    return neededKwh;
  }

  /**
   * Stores any surplus and covers any deficit, but buys up to the cap while the price is within the
   * bid, and in time to keep the needed levels. The generators supply what that takes above the
   * cap.
   */
  Run run(Stretch stretch, double[] neededKwh, double startKwh, double capKw, double bid) {
    double levelKwh = startKwh;
    double cost = 0;
    for (int t = 0; t < stretch.steps(); t++) {
      double netKw = stretch.netKw()[t];
      double price = stretch.buyPerKwh()[t];
      double unaidedKwh = unaidedKwh(levelKwh, netKw);
      double wantedKwh = neededKwh[t + 1];
      if (price <= bid) {
        boolean charges = price <= bid * fast.roundTrip;
        wantedKwh = Math.max(wantedKwh, atCapKwh(levelKwh, capKw - netKw, charges));
      }
      double nextKwh = Math.max(unaidedKwh, wantedKwh);
      if (netKw > 0 || nextKwh > unaidedKwh) {
        double inKw = (nextKwh - levelKwh) / stepHours;
        double drawKw = Math.max(0, netKw + (inKw > 0 ? inKw / fast.roundTrip : inKw));
        cost +=
            stepHours
                * (price * Math.min(drawKw, capKw)
                    + backup.costPerKwh * Math.max(0, drawKw - capKw));
      }
      levelKwh = nextKwh;
    }
    return new Run(levelKwh, cost);
  }

  private double unaidedKwh(double levelKwh, double netKw) {
    if (netKw >= 0) {
      return Math.max(
          0, levelKwh - stepHours * Math.min(netKw, fast.dischargeKw + slow.dischargeKw));
    }
    double fastKw = fastChargeKw(levelKwh, -netKw);
    double slowKw = Math.min(-netKw - fastKw, slow.chargeKw);
    return Math.min(
        capacityKwh(), levelKwh + stepHours * (fastKw * fast.roundTrip + slowKw * slow.roundTrip));
  }

  private double atCapKwh(double levelKwh, double spareKw, boolean charges) {
    if (spareKw < 0) {
      return levelKwh + stepHours * spareKw;
    }
    return charges
        ? levelKwh + stepHours * fastChargeKw(levelKwh, spareKw) * fast.roundTrip
        : levelKwh;
  }

  private double fastChargeKw(double levelKwh, double offeredKw) {
    double roomKw = Math.max(0, fastTopKwh - levelKwh) / fast.roundTrip / stepHours;
    return Math.min(offeredKw, Math.min(fast.chargeKw, roomKw));
  }

  private static double heldKwh(List<Store> stores, Conditions plant) {
    return sum(stores, store -> outKwh(store, plant.levelsKwh().getOrDefault(store.id(), 0.0)));
  }

  private static double outKwh(Store store, double levelKwh) {
    return store.dischargeEfficiency()
        * Math.max(0, Math.min(levelKwh, store.maxKwh()) - store.minKwh());
  }

  private static <A> double sum(List<A> assets, ToDoubleFunction<A> value) {
    return assets.stream().mapToDouble(value).sum();
  }
}
