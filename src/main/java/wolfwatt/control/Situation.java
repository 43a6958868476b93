package wolfwatt.control;

import java.util.Optional;
import java.util.OptionalDouble;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * The inputs of one cycle, and what follows from them directly.
 *
 * @param site with the overrides and a lost grid already applied
 * @param plan present only if it covers the snapshot's time
 */
record Situation(
    Site site,
    ControlSettings settings,
    Snapshot snapshot,
    Optional<Plan> plan,
    Overrides overrides) {
  /** The share of its rating by which an asset may miss its setpoint. */
  private static final double TOLERANCE = 0.05;

  static Situation of(
      Site site,
      ControlSettings settings,
      Snapshot snapshot,
      Optional<Plan> plan,
      Overrides overrides) {
    return new Situation(
        overrides.applyTo(site, snapshot.gridConnected()),
        settings,
        snapshot,
        plan.filter(candidate -> candidate.at(snapshot.time()).isPresent()),
        overrides);
  }

  long nanos() {
    return snapshot.nanos();
  }

  Optional<PlanStep> step() {
    return plan.flatMap(present -> present.at(snapshot.time()));
  }

  AssetReading reading(Asset asset) {
    return snapshot.asset(asset.id());
  }

  boolean isIsland() {
    return site.grid().isIsland();
  }

  boolean isShadow() {
    return settings.mode() == ControlSettings.Mode.SHADOW || overrides.shadow();
  }

  boolean balances() {
    return settings.balancing() == ControlSettings.Balancing.DAEMON;
  }

  /** On an island nothing flows, whether or not the grid's meter is alive to say so. */
  double gridKw() {
    double measuredKw = Numbers.plausible(snapshot.gridKw());
    return isIsland() ? Numbers.orElse(measuredKw, 0) : measuredKw;
  }

  /** Whether an asset holds an island's voltage now, and so takes whatever the others leave. */
  boolean formsGrid(Asset asset) {
    return isIsland()
        && ((asset instanceof Generator generator && generator.response().gridForming())
            || (asset instanceof Store store && store.response().gridForming()));
  }

  boolean isParking(Asset asset) {
    return overrides.outOfService().contains(asset.id()) && !formsGrid(asset);
  }

  /** The power that an operator wants of an asset. */
  OptionalDouble heldKw(Asset asset) {
    if (isParking(asset)) {
      return OptionalDouble.of(0);
    }
    return overrides.hold(asset.id(), snapshot.time()).stream()
        .mapToDouble(Hold::powerKw)
        .findFirst();
  }

  /** How many cycles one meter may trail another by. A coarse cycle outlasts any lag. */
  int lagCycles() {
    long cycles = settings.meterLag().toMillis() / settings.cycle().toMillis();
    return cycles == 0 ? 0 : (int) cycles + 1;
  }

  double toleranceKw(Asset asset) {
    return Math.max(TOLERANCE * ratingKw(asset), settings.deadBandKw());
  }

  /** The size of the site, for thresholds that no one asset sets. */
  double scaleKw() {
    return Math.max(1, site.assets().stream().mapToDouble(this::ratingKw).sum());
  }

  double ratingKw(Asset asset) {
    if (asset instanceof Generator generator) {
      return generator.maxKw();
    }
    if (asset instanceof Store store) {
      return Math.max(store.maxChargeKw(), store.maxDischargeKw());
    }
    double maxKw = ((Renewable) asset).maxKw();
    return Double.isFinite(maxKw) ? maxKw : Math.abs(Numbers.orElse(reading(asset).powerKw(), 0));
  }

  boolean isRunning(Generator generator) {
    AssetReading reading = reading(generator);
    return reading.running().orElse(reading.powerKw() > runningAboveKw(generator));
  }

  /** Below this, a generator's meter shows only noise and auxiliaries. */
  static double runningAboveKw(Generator generator) {
    return Math.max(generator.minKw() / 2, generator.maxKw() / 50);
  }

  /** What a kilowatt-hour of a generator adds to the objective. */
  double weightedPerKwh(Generator generator) {
    return weighted(generator.costPerKwh(), generator.emissions().kgPerKwh());
  }

  double weighted(double cost, double emissionsKg) {
    return site.planning().weights().cost() * cost
        + site.planning().weights().emissions() * emissionsKg;
  }
}
