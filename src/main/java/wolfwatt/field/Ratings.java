package wolfwatt.field;

import java.util.Optional;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** What a site's equipment could possibly show. */
final class Ratings {
  /** Wide enough for an overload, or for an asset that the site file rates below its nameplate. */
  private static final double ASSET_MARGIN = 3;

  /** The grid's limits are terms of a contract, which a real load can pass by far. */
  private static final double SITE_MARGIN = 10;

  private static final Bounds SITE_KW = new Bounds(100, 1e6);
  private static final Bounds SOC_PERCENT = new Bounds(-5, 105);

  private final Site site;
  private final double siteKw;

  Ratings(Site site) {
    this.site = site;
    double ratedKw = site.assets().stream().mapToDouble(Ratings::kw).filter(Double::isFinite).sum();
    double supplyKw = site.assets().stream().mapToDouble(Ratings::kw).sum();
    double exportKw = Math.min(site.grid().maxExportKw(), supplyKw);
    siteKw = SITE_KW.clamp(SITE_MARGIN * (Math.max(site.grid().maxImportKw(), exportKw) + ratedKw));
  }

  /** The values that a point is believed to show. */
  Bounds plausible(Point point) {
    Bounds byRating =
        switch (point.role()) {
          case POWER_KW, AVAILABLE_KW ->
              Bounds.around(ratedKw(point.asset()).map(kw -> ASSET_MARGIN * kw).orElse(siteKw));
          case SOC_PERCENT -> SOC_PERCENT;
          case ENERGY_KWH ->
              site.asset(point.asset()).orElse(null) instanceof Store store
                  ? new Bounds(-0.05 * store.capacityKwh(), ASSET_MARGIN * store.capacityKwh())
                  : Bounds.NONE;
          case MAX_CHARGE_KW, MAX_DISCHARGE_KW -> new Bounds(0, SITE_KW.max());
          default -> Bounds.NONE;
        };
    return point.options().bounds().orElse(byRating);
  }

  /** The limit that leaves a renewable uncurtailed. */
  double uncurtailedKw(Point limit) {
    double rating = ratedKw(limit.asset()).orElse(Double.POSITIVE_INFINITY);
    double lowest = Math.min(rating, limit.options().bounds().max());
    return Double.isFinite(lowest) ? lowest : siteKw;
  }

  private Optional<Double> ratedKw(String asset) {
    return site.asset(asset).map(Ratings::kw).filter(kw -> kw > 0 && Double.isFinite(kw));
  }

  private static double kw(Asset asset) {
    if (asset instanceof Store store) {
      return Math.max(store.maxChargeKw(), store.maxDischargeKw());
    }
    return asset instanceof Generator generator ? generator.maxKw() : ((Renewable) asset).maxKw();
  }
}
