package wolfwatt.control;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Conditions.GeneratorState;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.plan.Conditions.Reserve;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Planning;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;

/** What the controller knows, put as the planner needs it. */
final class PlanningConditions {
  /**
   * The planner rounds timers up to whole steps, so a sliver of a step is left to the controller.
   */
  private static final int SLIVERS_PER_STEP = 10;

  private PlanningConditions() {}

  static Conditions of(Situation now, Map<String, Track> tracks) {
    Map<String, Double> levelsKwh = new HashMap<>();
    Map<String, GeneratorState> generators = new HashMap<>();
    Map<String, Hold> holds = new HashMap<>();
    for (Asset asset : now.site().assets()) {
      Track track = tracks.getOrDefault(asset.id(), Track.NEW);
      if (asset instanceof Store store) {
        // A store whose level was never seen is held idle, so the stand-in decides nothing.
        levelsKwh.put(store.id(), Numbers.orElse(track.level().value(), store.minKwh()));
      } else if (asset instanceof Generator generator) {
        generators.put(
            generator.id(),
            new GeneratorState(track.timer().on(), lockedFor(now, generator, track.timer())));
      }
      hold(now, asset, track).ifPresent(hold -> holds.put(asset.id(), hold));
    }
    return new Conditions(
        levelsKwh, generators, now.snapshot().peak().monthKw(), holds, Reserve.NONE);
  }

  private static Duration lockedFor(Situation now, Generator generator, RunTimer timer) {
    Planning planning = now.site().planning();
    if (timer.on() && now.formsGrid(generator)) {
      return planning.horizon();
    }
    Duration left = timer.lockedFor(generator, now.nanos());
    Duration intoStep =
        Duration.ofMillis(
            Math.floorMod(now.snapshot().time().toEpochMilli(), planning.step().toMillis()));
    Duration sliver = planning.step().dividedBy(SLIVERS_PER_STEP);
    return left.compareTo(sliver) <= 0 ? Duration.ZERO : left.plus(intoStep).minus(sliver);
  }

  private static Optional<Hold> hold(Situation now, Asset asset, Track track) {
    if (now.isParking(asset) || track.availability() == Availability.OUT_OF_SERVICE) {
      return Optional.of(new Hold(0, Instant.MAX));
    }
    if (track.isReady() || asset instanceof Renewable) {
      return now.overrides()
          .hold(asset.id(), now.snapshot().time())
          .map(hold -> new Hold(allowedKw(asset, hold.powerKw()), hold.until()));
    }
    double powerKw = 0;
    if (asset instanceof Generator generator
        && track.timer().on()
        && track.availability() != Availability.FAILED) {
      powerKw = allowedKw(generator, Levers.presentKw(now, generator, track));
    }
    return Optional.of(new Hold(powerKw, Instant.MAX));
  }

  private static double allowedKw(Asset asset, double powerKw) {
    if (asset instanceof Generator generator) {
      return powerKw > 0 ? Numbers.clamp(powerKw, generator.minKw(), generator.maxKw()) : 0;
    }
    return asset instanceof Store store
        ? Numbers.clamp(powerKw, -store.maxChargeKw(), store.maxDischargeKw())
        : Math.max(0, powerKw);
  }
}
