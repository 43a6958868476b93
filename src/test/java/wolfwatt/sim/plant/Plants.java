package wolfwatt.sim.plant;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import wolfwatt.Sites;
import wolfwatt.series.Series;
import wolfwatt.series.Table;

/** Plants on steady weather, for tests. */
final class Plants {
  static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  static final Noise QUIET = new Noise(1, 0);

  private Plants() {}

  /** At a price of 0.2. */
  static Plant steady(String yaml, double loadKw, double pvKw) {
    Duration day = Duration.ofDays(1);
    Table data =
        new Table(
            Map.of(
                "load_kw",
                Series.of(START, day, loadKw),
                "pv_kw",
                Series.of(START, day, pvKw),
                "price",
                Series.of(START, day, 0.2)));
    return new Plant(Sites.site(yaml), new Weather(data, QUIET), START, Map.of());
  }
}
