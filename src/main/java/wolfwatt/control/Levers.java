package wolfwatt.control;

import java.time.Duration;
import java.util.OptionalDouble;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Response;
import wolfwatt.site.Store;

/** The equipment limits of each kind of asset. Every setpoint passes through one of these. */
final class Levers {
  /** A renewable within this share of its limit is taken to be held back by it. */
  private static final double AT_LIMIT_SHARE = 0.03;

  /** By what share a limit opens each cycle, to find out how much more there is. */
  private static final double PROBE_SHARE = 0.1;

  private Levers() {}

  /** Power and band come before the ramp; braking in good time keeps them from conflict. */
  static Lever store(Situation now, Store store, Track track, double wantedKw) {
    double lowKw = -chargeLimitKw(now, store, track);
    double highKw = dischargeLimitKw(now, store, track, Duration.ZERO);
    double fromKw = Numbers.orElse(track.setpointKw(), now.reading(store).powerKw());
    double slewKw = slewKw(now, store.response());
    return new Lever(
        store,
        Numbers.clamp(fromKw - slewKw, lowKw, highKw),
        Numbers.clamp(fromKw + slewKw, lowKw, highKw),
        now.heldKw(store).orElse(wantedKw),
        now.heldKw(store).isPresent());
  }

  /** The most that a store can give for one cycle and some time beyond it. */
  static double dischargeLimitKw(Situation now, Store store, Track track, Duration beyond) {
    // A coarse gauge hides what has flowed since it last moved.
    double levelKwh = now.reading(store).energyKwh() + Math.min(0, track.level().owed());
    double roomKwh = (levelKwh - store.minKwh()) * store.dischargeEfficiency();
    return limitKw(
        now, store, store.maxDischargeKw(), now.reading(store).maxDischargeKw(), roomKwh, beyond);
  }

  static double chargeLimitKw(Situation now, Store store, Track track) {
    double levelKwh = now.reading(store).energyKwh() + Math.max(0, track.level().owed());
    double roomKwh = (store.maxKwh() - levelKwh) / store.chargeEfficiency();
    return limitKw(
        now, store, store.maxChargeKw(), now.reading(store).maxChargeKw(), roomKwh, Duration.ZERO);
  }

  /** A generator that is to run. It starts at its minimum and ramps from there. */
  static Lever generator(Situation now, Generator generator, Track track, double wantedKw) {
    double fromKw = presentKw(now, generator, track);
    boolean waiting = !now.isRunning(generator) && !startsWithinCycle(now, generator);
    double slewKw =
        waiting && Double.isFinite(generator.response().rampKwPerS())
            ? 0
            : slewKw(now, generator.response());
    return new Lever(
        generator,
        Numbers.clamp(fromKw - slewKw, leastKw(generator), generator.maxKw()),
        Numbers.clamp(fromKw + slewKw, leastKw(generator), generator.maxKw()),
        now.heldKw(generator).orElse(wantedKw),
        now.heldKw(generator).isPresent());
  }

  /** The next setpoint on the way to a stop: down the ramp to the minimum, and then 0. */
  static double stoppingKw(Situation now, Generator generator, Track track) {
    double nextKw = presentKw(now, generator, track) - slewKw(now, generator.response());
    return track.timer().on() && nextKw >= leastKw(generator)
        ? Math.min(nextKw, generator.maxKw())
        : 0;
  }

  /** A renewable's output, from nothing up to what it is thought to have. */
  static Lever renewable(Situation now, Renewable renewable, Track track) {
    AssetReading reading = now.reading(renewable);
    double availableKw = reading.availableKw();
    if (Double.isNaN(availableKw)) {
      double probeKw = PROBE_SHARE * Math.max(now.ratingKw(renewable), PROBE_SHARE * now.scaleKw());
      availableKw = reading.powerKw() + (isCurtailed(track.setpointKw(), reading) ? probeKw : 0);
    }
    double highKw = Numbers.clamp(availableKw, 0, renewable.maxKw());
    OptionalDouble heldKw = now.heldKw(renewable);
    return new Lever(
        renewable, 0, Numbers.clamp(heldKw.orElse(highKw), 0, highKw), highKw, heldKw.isPresent());
  }

  static boolean isCurtailed(double limitKw, AssetReading reading) {
    return Double.isNaN(reading.availableKw())
        ? reading.powerKw() >= limitKw * (1 - AT_LIMIT_SHARE) || limitKw == 0
        : reading.availableKw() > limitKw;
  }

  static boolean startsWithinCycle(Situation now, Generator generator) {
    return generator.response().startDelay().compareTo(now.settings().cycle()) < 0;
  }

  /** A setpoint of 0 means stop, so a generator with no minimum idles just above it. */
  static double leastKw(Generator generator) {
    return generator.minKw() > 0 ? generator.minKw() : generator.maxKw() / 1000;
  }

  static double presentKw(Situation now, Generator generator, Track track) {
    return Numbers.orElse(track.setpointKw(), Numbers.orElse(now.reading(generator).powerKw(), 0));
  }

  private static double limitKw(
      Situation now,
      Store store,
      double ratedKw,
      double reportedKw,
      double roomKwh,
      Duration beyond) {
    double limitKw = Numbers.clamp(Numbers.orElse(reportedKw, ratedKw), 0, ratedKw);
    if (Double.isNaN(roomKwh)) {
      return limitKw;
    }
    if (roomKwh <= 0) {
      return 0;
    }
    double roomKws = 3600 * roomKwh;
    double seconds =
        Numbers.seconds(now.settings().cycle().multipliedBy(1L + now.lagCycles()).plus(beyond));
    double brakingKw = Math.sqrt(store.response().rampKwPerS() * roomKws);
    return Math.min(limitKw, Math.min(roomKws / seconds, brakingKw));
  }

  private static double slewKw(Situation now, Response response) {
    return response.rampKwPerS() * Numbers.seconds(now.settings().cycle());
  }
}
