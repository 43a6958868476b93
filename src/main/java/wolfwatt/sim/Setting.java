package wolfwatt.sim;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import wolfwatt.sim.plant.Mishap;
import wolfwatt.sim.plant.Weather;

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

  /** The same weather and mishaps, beginning at another time. */
  public Setting movedTo(Instant time) {
    return new Setting(weather.delayedBy(Duration.between(start, time)), time, levelsKwh, timeline);
  }

  /** The mishaps of one kind, whenever they strike. */
  public <T extends Mishap> Stream<T> mishaps(Class<T> kind) {
    return Mishap.ofKind(kind, timeline.spells().stream().map(Timeline.Spell::mishap).toList());
  }
}
