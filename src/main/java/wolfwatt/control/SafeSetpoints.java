package wolfwatt.control;

import java.time.Duration;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;

/** Where an asset goes when it cannot be steered by measurement. It goes there without a ramp. */
final class SafeSetpoints {
  private SafeSetpoints() {}

  static void giveAll(Situation now, Orders orders) {
    now.site().assets().forEach(asset -> give(now, asset, orders));
  }

  static void give(Situation now, Asset asset, Orders orders) {
    Track track = orders.track(asset);
    if (track.availability() == Availability.LOCAL
        || track.availability() == Availability.OUT_OF_SERVICE) {
      return;
    }
    double kw;
    if (asset instanceof Generator generator) {
      kw = generatorKw(now, generator, track);
    } else if (asset instanceof Store store) {
      kw = storeKw(now, store, track);
    } else {
      kw = limitKw(now, (Renewable) asset, track);
    }
    // With nothing known and nothing configured, any setpoint would be a guess.
    if (!Double.isNaN(kw)) {
      orders.give(asset, kw);
    }
  }

  private static double generatorKw(Situation now, Generator generator, Track track) {
    RunTimer timer = track.timer();
    double presentKw = Numbers.orElse(track.setpointKw(), now.reading(generator).powerKw());
    double holdKw =
        timer.on() || Double.isNaN(presentKw)
            ? Numbers.clamp(presentKw, Levers.leastKw(generator), generator.maxKw())
            : 0;
    if (now.formsGrid(generator)) {
      return holdKw;
    }
    if (track.availability() == Availability.FAILED) {
      return 0;
    }
    double safeKw =
        now.isParking(generator) ? 0 : generator.response().safeSetpointKw().orElse(holdKw);
    return (safeKw > 0) != timer.on() && timer.isLocked(generator, now.nanos()) ? holdKw : safeKw;
  }

  private static double storeKw(Situation now, Store store, Track track) {
    double safeKw = store.response().safeSetpointKw().orElse(0);
    if (now.formsGrid(store)) {
      safeKw = Numbers.orElse(track.setpointKw(), now.reading(store).powerKw());
    } else if (track.availability() == Availability.FAILED || now.isParking(store)) {
      safeKw = 0;
    }
    return Numbers.clamp(
        safeKw,
        -Levers.chargeLimitKw(now, store, track),
        Levers.dischargeLimitKw(now, store, track, Duration.ZERO));
  }

  private static double limitKw(Situation now, Renewable renewable, Track track) {
    if (!renewable.curtailable()) {
      return Double.NaN;
    }
    double safeKw =
        now.isParking(renewable) ? 0 : renewable.safeLimitKw().orElse(track.setpointKw());
    return Math.min(safeKw, renewable.maxKw());
  }
}
