package wolfwatt.plan;

import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** Everything that a plan depends on. Storing it is enough to make the plan again. */
public record Problem(Site site, Forecast forecast, Conditions conditions) {
  /** A problem that starts from the state written in the site file. */
  public static Problem offline(Site site, Forecast forecast) {
    return new Problem(site, forecast, Conditions.initial(site));
  }

  double initialKwh(Store store) {
    return conditions.levelsKwh().getOrDefault(store.id(), store.initialKwh());
  }
}
