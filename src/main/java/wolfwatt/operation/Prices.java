package wolfwatt.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wolfwatt.plan.Forecast;
import wolfwatt.series.Columns;
import wolfwatt.site.Generator;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** The prices that a rolling plan sees, and what they make leftover energy worth. */
final class Prices {
  /** With no price at all, any positive one with unpaid export plans for self-consumption. */
  private static final double STAND_IN = 0.1;

  /**
   * Buying late wastes less when the forecast was too gloomy, so later prices are a shade lower.
   */
  private static final double TILT = 0.001;

  /** Just under the lowest price, so that no plan buys energy only to leave it in a store. */
  private static final double END_SHARE = 0.99;

  /** Of equal choices, the store that refills with the least loss is drawn first. */
  private static final double DRAW_FIRST_SHARE = 0.99;

  private Prices() {}

  /** The forecast with a price in every step, and ties broken towards buying late. */
  static Forecast settled(Forecast forecast) {
    int steps = forecast.steps();
    boolean unknown = Double.isNaN(forecast.value(Columns.PRICE, 0));
    double[] prices = new double[steps];
    Arrays.setAll(prices, t -> unknown ? STAND_IN : forecast.value(Columns.PRICE, t));
    double tilt = TILT * Arrays.stream(prices).map(Math::abs).average().orElseThrow();
    Arrays.setAll(prices, t -> prices[t] - tilt * t / steps);
    Forecast priced = forecast.with(Columns.PRICE, prices);
    return unknown && Double.isNaN(forecast.value(Columns.EXPORT_PRICE, 0))
        ? priced.with(Columns.EXPORT_PRICE, new double[steps])
        : priced;
  }

  /**
   * The site with an end value for each store that has none: the cheapest energy in the horizon, or
   * what the energy is expected to save later if that is more.
   */
  static Site withEndValues(Site site, Horizon horizon, double laterPerKwh) {
    double worth = Math.max(END_SHARE * cheapest(site, horizon), laterPerKwh);
    double worstRoundTrip =
        site.stores().stream().mapToDouble(Reservoir::roundTrip).min().orElse(1);
    List<Store> stores = new ArrayList<>();
    for (Store store : site.stores()) {
      double share = Reservoir.roundTrip(store) > worstRoundTrip ? DRAW_FIRST_SHARE : 1;
      double value = share * store.dischargeEfficiency() * Math.max(0, worth - store.costPerKwh());
      stores.add(store.endValuePerKwh().isPresent() ? store : store.withEndValuePerKwh(value));
    }
    return site.withStores(stores);
  }

  private static double cheapest(Site site, Horizon horizon) {
    return site.grid().maxImportKw() == 0 && !site.generators().isEmpty()
        ? site.generators().stream().mapToDouble(Generator::costPerKwh).min().orElseThrow()
        : Arrays.stream(horizon.leaner(0).buyPerKwh()).min().orElseThrow();
  }
}
