package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_CONFLICT;

import java.time.Duration;
import java.util.List;
import wolfwatt.input.Durations;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Planning.Weights;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;
import wolfwatt.status.Status;

/** What an operator may ask of this site. The controller keeps the limits whatever is asked. */
record OverrideLimits(Status status) {
  private static final Duration USUAL_HOLD = Duration.ofHours(1);
  private static final Duration SHORTEST_HOLD = Duration.ofSeconds(1);
  private static final Duration LONGEST_HOLD = Duration.ofHours(24);
  private static final double MOST_WEIGHT = 1e6;
  private static final int HTTP_UNPROCESSABLE = 422;

  Asset asset(Fields fields) {
    String id = fields.text("asset");
    List<String> ids = status.site().assets().stream().map(Asset::id).toList();
    return status
        .site()
        .asset(id)
        .orElseThrow(
            () ->
                impossible(
                    "there is no asset "
                        + id
                        + "; this site has "
                        + (ids.isEmpty() ? "none" : String.join(", ", ids))));
  }

  /** An asset whose power can be chosen now. */
  Asset freeAsset(Fields fields) {
    Asset asset = asset(fields);
    boolean gridForming =
        (asset instanceof Generator generator && generator.response().gridForming())
            || (asset instanceof Store store && store.response().gridForming());
    if (gridForming && (!status.grid().connected() || status.site().grid().isIsland())) {
      throw new Refusal(
          HTTP_CONFLICT,
          asset.id() + " forms the island's grid, so it must give whatever the others leave");
    }
    return asset;
  }

  static double setpointKw(Asset asset, Fields fields) {
    double kw = fields.number("setpoint_kw");
    if (asset instanceof Generator generator) {
      require(
          kw == 0 || (kw >= generator.minKw() && kw <= generator.maxKw()),
          asset.id()
              + " takes 0 kW to stop, or "
              + range(generator.minKw(), generator.maxKw())
              + " kW");
    } else if (asset instanceof Store store) {
      require(
          kw >= -store.maxChargeKw() && kw <= store.maxDischargeKw(),
          asset.id()
              + " takes "
              + range(-store.maxChargeKw(), store.maxDischargeKw())
              + " kW; charging is negative");
    } else if (asset instanceof Renewable renewable) {
      require(renewable.curtailable(), asset.id() + " is not curtailable");
      require(
          kw >= 0 && kw <= renewable.maxKw(),
          asset.id() + " takes a limit of " + range(0, renewable.maxKw()) + " kW");
    }
    return kw;
  }

  static Duration duration(Fields fields) {
    if (!fields.has("duration")) {
      return USUAL_HOLD;
    }
    return Durations.parse(fields.values().path("duration").asText())
        .filter(span -> span.compareTo(SHORTEST_HOLD) >= 0 && span.compareTo(LONGEST_HOLD) <= 0)
        .orElseThrow(
            () ->
                impossible(
                    "duration must be from %s to %s, written like 30m or 1h30m"
                        .formatted(
                            Durations.format(SHORTEST_HOLD), Durations.format(LONGEST_HOLD))));
  }

  static double reserveKwh(Asset asset, Fields fields) {
    if (!(asset instanceof Store store)) {
      throw impossible(asset.id() + " stores no energy, so it can keep no reserve");
    }
    double kwh = fields.number("energy_kwh");
    require(
        kwh >= store.minKwh() && kwh <= store.maxKwh(),
        asset.id() + " can keep " + range(store.minKwh(), store.maxKwh()) + " kWh");
    return kwh;
  }

  static Weights weights(Fields fields) {
    double cost = fields.number("cost");
    double emissions = fields.number("emissions");
    require(
        Math.min(cost, emissions) >= 0 && Math.max(cost, emissions) <= MOST_WEIGHT,
        "a weight must be " + range(0, MOST_WEIGHT));
    require(
        cost + emissions > 0, "cost and emissions both weigh 0, which leaves nothing to plan for");
    return new Weights(cost, emissions);
  }

  private static String range(double min, double max) {
    return Words.exact(min) + (Double.isFinite(max) ? " to " + Words.exact(max) : " or more");
  }

  private static void require(boolean holds, String cause) {
    if (!holds) {
      throw impossible(cause);
    }
  }

  private static Refusal impossible(String cause) {
    return new Refusal(HTTP_UNPROCESSABLE, cause);
  }
}
