package wolfwatt.control;

import java.time.Duration;
import java.util.Optional;
import wolfwatt.control.Alarm.Kind;
import wolfwatt.control.Track.Stray;
import wolfwatt.input.Durations;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;

/** Judges from an asset's readings whether the controller can count on it. */
final class AssetWatch {
  /**
   * Below this share of its rating, a store's power is standby loss that its level need not show.
   */
  private static final double STANDBY_SHARE = 0.02;

  private final Situation now;
  private final Asset asset;
  private final AssetReading reading;

  AssetWatch(Situation now, Asset asset) {
    this.now = now;
    this.asset = asset;
    this.reading = now.reading(asset);
  }

  Track observe(Track last) {
    Track track = withGauges(last);
    if (now.overrides().outOfService().contains(asset.id()) && isParked(track)) {
      return track.unavailable(Availability.OUT_OF_SERVICE, Optional.empty());
    }
    if (reading.local()) {
      return track.unavailable(
          Availability.LOCAL,
          Optional.of(alarm(Kind.LOCAL_CONTROL, "is under local control and is left alone")));
    }
    if (reading.fault()) {
      return track.unavailable(
          Availability.FAILED, Optional.of(alarm(Kind.ASSET_FAILED, "reports a fault")));
    }
    if (track.retryNanos().isPresent() && now.nanos() - track.retryNanos().getAsLong() < 0) {
      return track;
    }
    Optional<Alarm> blind = blindness(track);
    return blind.isPresent()
        ? track.unavailable(Availability.UNMEASURED, blind)
        : judgeResponse(track);
  }

  private Track withGauges(Track track) {
    if (asset instanceof Store store) {
      double powerKw =
          Math.abs(reading.powerKw()) > STANDBY_SHARE * now.ratingKw(store) ? reading.powerKw() : 0;
      double changeKwh =
          store.levelChangeKwh(powerKw, Numbers.seconds(now.settings().cycle()) / 3600);
      return track.with(
          track
              .level()
              .observe(reading.energyKwh(), changeKwh, store.capacityKwh() / 100, now.lagCycles()));
    }
    if (asset instanceof Generator generator && !Double.isNaN(reading.powerKw())) {
      RunTimer timer = track.timer();
      if (!track.isCommanded()) {
        return track.with(timer.following(now.isRunning(generator), now.nanos()));
      }
      if (timer.on() && !timer.started() && now.isRunning(generator)) {
        return track.with(timer.startedAt(now.nanos() - now.settings().cycle().toNanos()));
      }
    }
    return track;
  }

  private boolean isParked(Track track) {
    return track.availability() == Availability.OUT_OF_SERVICE
        || now.isShadow()
        || reading.local()
        || (asset instanceof Renewable renewable && !renewable.curtailable())
        || (now.isParking(asset)
            && track.setpointKw() == 0
            && Math.abs(reading.powerKw()) <= now.toleranceKw(asset));
  }

  private Optional<Alarm> blindness(Track track) {
    if (Double.isNaN(reading.powerKw())) {
      return Optional.of(alarm(Kind.METER_SILENT, "gives no trustworthy reading of its power"));
    }
    if (asset instanceof Store && Double.isNaN(reading.energyKwh())) {
      return Optional.of(alarm(Kind.METER_SILENT, "gives no trustworthy state of charge"));
    }
    return track.level().isFrozen()
        ? Optional.of(
            alarm(Kind.METER_FROZEN, "shows a state of charge that stays put while power flows"))
        : Optional.empty();
  }

  private Track judgeResponse(Track track) {
    if (!track.isCommanded() || !(isStalled(track) || isOffSetpoint(track))) {
      return track.ready(Optional.empty());
    }
    Stray stray =
        track
            .stray()
            .filter(last -> !hasProgressed(last, track))
            .orElse(new Stray(now.nanos(), reading.powerKw()));
    Duration patience = now.settings().responseTimeout();
    String cause =
        "gives "
            + Numbers.kw(reading.powerKw())
            + " against a setpoint of "
            + Numbers.kw(track.setpointKw());
    if (asset instanceof Generator generator && isStalled(track)) {
      boolean tripped = track.timer().started();
      patience =
          tripped ? now.settings().cycle() : patience.plus(generator.response().startDelay());
      cause = tripped ? "has tripped" : "failed to start";
    }
    if (now.nanos() - stray.sinceNanos() < patience.toNanos()) {
      return track.ready(Optional.of(stray));
    }
    Duration retryAfter = now.settings().retryAfter();
    return track.failed(
        alarm(
            Kind.ASSET_FAILED, cause + "; it is tried again after " + Durations.format(retryAfter)),
        now.nanos() + retryAfter.toNanos());
  }

  /**
   * Whether a generator is told to run and does not. At a very low load only its own word counts.
   */
  private boolean isStalled(Track track) {
    return asset instanceof Generator generator
        && track.setpointKw() > 0
        && !now.isRunning(generator)
        && (reading.running().isPresent()
            || (!now.formsGrid(generator)
                && track.setpointKw() >= 2 * Situation.runningAboveKw(generator)));
  }

  private boolean isOffSetpoint(Track track) {
    if (!now.balances() || now.formsGrid(asset)) {
      return false;
    }
    double excessKw = reading.powerKw() - track.setpointKw();
    return (asset instanceof Renewable ? excessKw : Math.abs(excessKw)) > now.toleranceKw(asset);
  }

  private boolean hasProgressed(Stray stray, Track track) {
    double towards = Math.signum(track.setpointKw() - stray.fromKw());
    return towards * (reading.powerKw() - stray.fromKw()) > now.toleranceKw(asset) / 2;
  }

  private Alarm alarm(Kind kind, String predicate) {
    return new Alarm(kind, asset.id(), asset.id() + " " + predicate);
  }
}
