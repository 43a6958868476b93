package wolfwatt.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import wolfwatt.control.Availability;
import wolfwatt.control.Decision;
import wolfwatt.control.Memory;
import wolfwatt.control.Snapshot;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Site;
import wolfwatt.site.Store;
import wolfwatt.status.PlanInForce;

/** Notices what makes the plan in force out of date before its hour is up. */
final class ReplanTriggers {
  /** A store this far from its planned level, as a share of its band, has drifted. */
  private static final double DRIFT_SHARE = 0.15;

  private static final Duration LEAST_AGE_TO_DRIFT = Duration.ofMinutes(5);

  private final Site site;
  private Optional<Measurement> last = Optional.empty();

  ReplanTriggers(Site site) {
    this.site = site;
  }

  /** Why to plan now, if there is a reason. */
  Optional<String> check(Measurement now, Decision decision, Optional<PlanInForce> plan) {
    Optional<Measurement> before = last;
    last = Optional.of(now);
    if (before.isEmpty()) {
      return Optional.of("the daemon started");
    }
    return changeOfSite(before.get(), now)
        .or(() -> changeOfAvailability(now.memory(), decision.memory()))
        .or(
            () ->
                plan.filter(unused -> decision.write())
                    .flatMap(inForce -> departure(now, decision, inForce)));
  }

  private static Optional<String> changeOfSite(Measurement before, Measurement now) {
    if (before.snapshot().gridConnected() != now.snapshot().gridConnected()) {
      return Optional.of(
          now.snapshot().gridConnected() ? "the grid returned" : "the grid went away");
    }
    return before.overrides().equals(now.overrides())
        ? Optional.empty()
        : Optional.of("the overrides changed");
  }

  private Optional<String> changeOfAvailability(Memory before, Memory after) {
    return site.assets().stream()
        .map(Asset::id)
        .filter(id -> before.availability(id) != after.availability(id))
        .findFirst()
        .map(
            id ->
                id
                    + (after.availability(id) == Availability.READY
                        ? " returned"
                        : " became unavailable"));
  }

  private Optional<String> departure(Measurement now, Decision decision, PlanInForce inForce) {
    Snapshot snapshot = now.snapshot();
    Map<String, Memory.Switch> before = now.memory().switches(snapshot.nanos());
    for (Generator generator : site.generators()) {
      Memory.Switch was = before.get(generator.id());
      boolean started =
          was != null && !was.on() && decision.setpointsKw().getOrDefault(generator.id(), 0.0) > 0;
      Instant due = snapshot.time().plus(generator.response().startDelay());
      if (started
          && inForce
              .plan()
              .at(due)
              .filter(step -> step.setpointKw(generator.id()) == 0)
              .isPresent()) {
        return Optional.of(generator.id() + " had to start");
      }
    }
    if (snapshot.time().isBefore(inForce.madeAt().plus(LEAST_AGE_TO_DRIFT))) {
      return Optional.empty();
    }
    return site.stores().stream()
        .filter(store -> decision.memory().availability(store.id()) == Availability.READY)
        .filter(
            store ->
                Math.abs(
                        snapshot.asset(store.id()).energyKwh()
                            - plannedKwh(store, inForce, snapshot.time()))
                    > DRIFT_SHARE * (store.maxKwh() - store.minKwh()))
        .findFirst()
        .map(store -> store.id() + " drifted from its plan");
  }

  /** Counted from when the plan was made, which may be well into its first step. */
  private static double plannedKwh(Store store, PlanInForce inForce, Instant time) {
    double levelKwh = inForce.levelsKwh().getOrDefault(store.id(), Double.NaN);
    for (PlanStep step : inForce.plan().steps()) {
      long fromMs = Math.max(step.time().toEpochMilli(), inForce.madeAt().toEpochMilli());
      long toMs =
          Math.min(step.time().plus(inForce.plan().step()).toEpochMilli(), time.toEpochMilli());
      levelKwh +=
          store.levelChangeKwh(step.setpointKw(store.id()), Math.max(0, toMs - fromMs) / 3.6e6);
    }
    return levelKwh;
  }
}
