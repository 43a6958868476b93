package wolfwatt.backtest;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.forecast.Forecaster;
import wolfwatt.forecast.source.Tariff;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/**
 * What Wolfwatt may know during a replay, beyond the past and the present step.
 *
 * @param tariff the prices that are known for any time
 * @param pricesAt the local time from which tomorrow's other prices are known
 * @param weather whether the data's weather serves as a forecast, up to the horizon
 * @param curtailedOutput whether it learns what a curtailed renewable could have given
 */
public record Insight(Tariff tariff, LocalTime pricesAt, boolean weather, boolean curtailedOutput) {
  private static final List<String> PRICES = List.of(Columns.PRICE, Columns.EXPORT_PRICE);
  private static final List<String> WEATHER =
      List.of(Columns.IRRADIANCE_W_M2, Columns.WIND_SPEED_M_S, Columns.TEMPERATURE_C);

  /** The data without what may never be known, and with the tariff where it has no price. */
  Table admit(Table data, Instant from, Instant to) {
    Instant first = data.start().filter(from::isBefore).orElse(from);
    Instant last = data.end().filter(to::isAfter).orElse(to);
    Map<String, Series> columns =
        new LinkedHashMap<>(data.orElse(tariff.table(first, last)).columns());
    if (!weather) {
      WEATHER.forEach(columns::remove);
    }
    return new Table(columns);
  }

  /** What sources would have said at a time, of the horizon that starts with its step. */
  Table sources(Site site, Table data, Instant now) {
    Instant from = Forecaster.stepStart(site, now);
    Instant stepEnd = from.plus(site.planning().step());
    Instant horizonEnd = from.plus(site.planning().horizon());
    ZonedDateTime local = now.atZone(site.timezone());
    int days = local.toLocalTime().isBefore(pricesAt) ? 1 : 2;
    Instant published =
        local.toLocalDate().plusDays(days).atStartOfDay(site.timezone()).toInstant();

    Map<String, Series> known = new LinkedHashMap<>();
    PRICES.forEach(name -> known.put(name, data.column(name).slice(from, published)));
    WEATHER.forEach(name -> known.put(name, data.column(name).slice(from, horizonEnd)));
    double co2 = data.column(Columns.GRID_CO2_KG_PER_MWH).at(now);
    known.put(Columns.GRID_CO2_KG_PER_MWH, new Series.Builder().add(from, stepEnd, co2).build());
    known.values().removeIf(Series::isEmpty);
    return new Table(known).orElse(tariff.table(from, horizonEnd));
  }
}
