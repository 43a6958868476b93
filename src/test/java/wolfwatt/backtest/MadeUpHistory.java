package wolfwatt.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import wolfwatt.series.Series;
import wolfwatt.series.Table;

/** Hourly load, sun and prices with a daily shape and seeded noise. */
public final class MadeUpHistory {
  public static final Instant START = Instant.parse("2026-03-10T00:00:00Z");
  static final Duration HOUR = Duration.ofHours(1);

  private MadeUpHistory() {}

  public static Instant day(int day) {
    return START.plus(Duration.ofDays(day));
  }

  public static Table of(int days) {
    SplittableRandom random = new SplittableRandom(7);
    double[][] values = new double[4][24 * days];
    double clearness = 1;
    for (int i = 0; i < 24 * days; i++) {
      int hour = i % 24;
      clearness = hour == 0 ? random.nextDouble(0.2, 1) : clearness;
      values[0][i] = (hour >= 17 && hour < 21 ? 24 : 8) * random.nextDouble(0.8, 1.2);
      values[1][i] = 900 * clearness * Math.max(0, -Math.cos(hour * Math.PI / 12));
      values[2][i] = values[1][i] / 35 * random.nextDouble(0.9, 1.1);
      values[3][i] = (hour < 6 ? 0.1 : hour < 17 ? 0.2 : 0.4) * random.nextDouble(0.9, 1.1);
    }
    List<String> names = List.of("load_kw", "irradiance_w_m2", "pv_kw", "price");
    Map<String, Series> columns = new LinkedHashMap<>();
    names.forEach(name -> columns.put(name, Series.of(START, HOUR, values[names.indexOf(name)])));
    return new Table(columns);
  }

  /** The table with one column changed from a time on. */
  static Table changed(Table table, String column, Instant from, DoubleUnaryOperator change) {
    Series old = table.column(column);
    Series.Builder series = new Series.Builder();
    for (int i = 0; i < old.size(); i++) {
      double value =
          old.start(i).isBefore(from) ? old.value(i) : change.applyAsDouble(old.value(i));
      series.add(old.start(i), old.end(i), value);
    }
    Map<String, Series> columns = new LinkedHashMap<>(table.columns());
    columns.put(column, series.build());
    return new Table(columns);
  }
}
