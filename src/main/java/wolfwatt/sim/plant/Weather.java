package wolfwatt.sim.plant;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Renewable;

/** Load, sun, wind and prices for any time: as the data forecasts them, and as they turn out. */
public final class Weather {
  private static final long DAY_SECONDS = Duration.ofDays(1).toSeconds();
  private static final Duration FRONT = Duration.ofHours(2);
  private static final Duration GUST = Duration.ofMinutes(10);
  private static final double LOAD_ERROR = 0.04;
  private static final double RENEWABLE_ERROR = 0.15;

  private final Map<String, Series> columns;
  private final Noise noise;

  /** How far plant time is ahead of the data's. */
  private final Duration shift;

  /** Gaps in the data hold the last value, and past either end it repeats. */
  public Weather(Table data, Noise noise) {
    this(new LinkedHashMap<>(), noise, Duration.ZERO);
    data.columns().keySet().stream()
        .filter(data::has)
        .forEach(name -> columns.put(name, withoutGaps(data.column(name))));
  }

  private Weather(Map<String, Series> columns, Noise noise, Duration shift) {
    this.columns = columns;
    this.noise = noise;
    this.shift = shift;
  }

  /** The very same weather, later. */
  public Weather delayedBy(Duration delay) {
    return new Weather(columns, noise, shift.plus(delay));
  }

  /** The data's own values over some even steps. */
  public Table forecast(Instant start, Duration step, int steps) {
    Map<String, Series> forecast = new LinkedHashMap<>();
    columns.forEach(
        (name, series) -> {
          double[] values = new double[steps];
          Arrays.setAll(values, i -> mean(series, start.plus(step.multipliedBy(i)), step));
          forecast.put(name, Series.of(start, step, values));
        });
    return new Table(forecast);
  }

  /** The data's own value; empty where it has no such column. */
  OptionalDouble given(String column, Instant time) {
    Series series = columns.get(column);
    return series == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(series.at(inData(series, time)));
  }

  double loadKw(Instant time) {
    return turnedOut(Columns.LOAD_KW, time, LOAD_ERROR);
  }

  double availableKw(Renewable renewable, Instant time) {
    return Math.min(
        renewable.maxKw(), turnedOut(Columns.powerKw(renewable.id()), time, RENEWABLE_ERROR));
  }

  Noise noise() {
    return noise;
  }

  private double turnedOut(String column, Instant time, double mostError) {
    Instant then = time.minus(shift);
    double drift = (2 * noise.drift(column, then, FRONT) + noise.drift(column, then, GUST)) / 3;
    return given(column, time).orElseThrow() * Math.max(0, 1 + mostError * drift);
  }

  private double mean(Series series, Instant time, Duration step) {
    Instant from = inData(series, time);
    double mean = series.mean(from, from.plus(step));
    return Double.isNaN(mean) ? series.at(from) : mean;
  }

  /** Repeats by whole days where the data has one, so that noon stays noon. */
  private Instant inData(Series series, Instant time) {
    long first = series.start(0).getEpochSecond();
    long span = series.end(series.size() - 1).getEpochSecond() - first;
    long into = time.minus(shift).getEpochSecond() - first;
    long period = span < DAY_SECONDS ? span : span - span % DAY_SECONDS;
    return Instant.ofEpochSecond(
        first + (into >= 0 && into < span ? into : Math.floorMod(into, period)));
  }

  private static Series withoutGaps(Series series) {
    Series.Builder filled = new Series.Builder();
    for (int i = 0; i < series.size(); i++) {
      Instant end = i + 1 < series.size() ? series.start(i + 1) : series.end(i);
      filled.add(series.start(i), end, series.value(i));
    }
    return filled.build();
  }
}
