package wolfwatt.sim;

import java.time.Instant;
import java.util.Map;
import wolfwatt.sim.plant.Plant;
import wolfwatt.sim.plant.Weather;
import wolfwatt.site.Site;

/**
 * What a simulated plant is to live through.
 *
 * @param levelsKwh where stores begin, if not where the site file says
 */
public record Setting(
    Weather weather, Instant start, Map<String, Double> levelsKwh, Timeline timeline) {
  /** The site as its file describes it, with nothing going wrong. */
  public static Setting calm(Weather weather, Instant start) {
    return new Setting(weather, start, Map.of(), Timeline.CALM);
  }

  Plant plant(Site site) {
    return new Plant(site, weather, start, levelsKwh);
  }
}
