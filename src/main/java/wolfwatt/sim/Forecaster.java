package wolfwatt.sim;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.field.Feed;
import wolfwatt.field.Payload;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesWriter;
import wolfwatt.series.Table;
import wolfwatt.sim.plant.Weather;
import wolfwatt.site.Planning;

/** Keeps the forecasts that the simulated devices hold ahead of the plant's time. */
final class Forecaster {
  /** How far a forecast reaches past the horizon, so that it lasts until it is renewed. */
  private static final Duration MARGIN = Duration.ofHours(3);

  private static final Duration RENEWAL = Duration.ofHours(1);

  private final Planning planning;
  private final Weather weather;
  private final List<Feed> feeds;
  private Instant issued = Instant.MIN;

  Forecaster(Planning planning, Weather weather, List<Feed> feeds) {
    this.planning = planning;
    this.weather = weather;
    this.feeds = feeds;
  }

  static int steps(Planning planning) {
    return planning.steps() + (int) MARGIN.dividedBy(planning.step()) + 2;
  }

  /** The feeds' new contents; none while the last are still current. */
  Map<Feed, Payload> renew(Instant now) {
    Instant hour = floor(now, RENEWAL);
    if (hour.equals(issued) || feeds.isEmpty()) {
      return Map.of();
    }
    issued = hour;
    Duration step = planning.step();
    int steps = steps(planning);
    Instant start = floor(hour.minus(RENEWAL), step);
    Table forecast = weather.forecast(start, step, steps);
    Map<String, Series> rest = new LinkedHashMap<>(forecast.columns());
    feeds.forEach(feed -> feed.column().ifPresent(rest::remove));
    Map<Feed, Payload> payloads = new LinkedHashMap<>();
    for (Feed feed : feeds) {
      if (feed.column().isPresent()) {
        double[] values = forecast.column(feed.column().get()).resample(start, step, steps);
        payloads.put(
            feed,
            new Payload.Block(
                start, step, Arrays.stream(values).map(value -> value / feed.scale()).toArray()));
      } else {
        String csv =
            SeriesWriter.csv(rest.isEmpty() ? forecast : new Table(rest), start, step, steps);
        payloads.put(feed, new Payload.Document(csv.getBytes(StandardCharsets.UTF_8)));
      }
    }
    return payloads;
  }

  private static Instant floor(Instant time, Duration unit) {
    return Instant.ofEpochSecond(
        time.getEpochSecond() - Math.floorMod(time.getEpochSecond(), unit.toSeconds()));
  }
}
