package wolfwatt.forecast.source;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.Table;

/** Prices that follow the local calendar. In each list, the first rate that applies wins. */
public record Tariff(ZoneId zone, List<Rate> importRates, List<Rate> exportRates) {
  public static final Tariff NONE = new Tariff(ZoneOffset.UTC, List.of(), List.of());

  private static final int DAY_SECONDS = 86_400;

  /**
   * A price per kWh, and when it applies.
   *
   * @param to the end of its hours, which wrap around midnight unless it is after {@code from}
   */
  public record Rate(
      double price, Set<MonthDay> dates, Set<DayOfWeek> days, LocalTime from, LocalTime to) {
    public Rate {
      dates = Set.copyOf(dates);
      days = Set.copyOf(days);
    }

    public boolean appliesAt(MonthDay date, DayOfWeek day, LocalTime time) {
      boolean begun = !time.isBefore(from);
      boolean notOver = time.isBefore(to);
      return (from.isBefore(to) ? begun && notOver : begun || notOver)
          && days.contains(day)
          && dates.contains(date);
    }
  }

  public Tariff {
    importRates = List.copyOf(importRates);
    exportRates = List.copyOf(exportRates);
  }

  /** The columns {@code price} and {@code export_price}, each only if it has rates. */
  public Table table(Instant from, Instant to) {
    Map<String, Series> columns = new LinkedHashMap<>();
    if (!importRates.isEmpty()) {
      columns.put(Columns.PRICE, series(importRates, from, to));
    }
    if (!exportRates.isEmpty()) {
      columns.put(Columns.EXPORT_PRICE, series(exportRates, from, to));
    }
    return new Table(columns);
  }

  private Series series(List<Rate> rates, Instant from, Instant to) {
    Series.Builder series = new Series.Builder();
    Instant start = from.truncatedTo(ChronoUnit.SECONDS);
    while (start.getEpochSecond() < to.getEpochSecond()) {
      Instant end = Collections.min(List.of(nextChange(rates, start), to));
      series.add(start, end, priceAt(rates, LocalDateTime.ofInstant(start, zone)));
      start = end;
    }
    return series.build();
  }

  private static double priceAt(List<Rate> rates, LocalDateTime local) {
    return rates.stream()
        .filter(
            rate -> rate.appliesAt(MonthDay.from(local), local.getDayOfWeek(), local.toLocalTime()))
        .mapToDouble(Rate::price)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The next edge of a rate's hours, midnight or change of the clocks. */
  private Instant nextChange(List<Rate> rates, Instant time) {
    int second = LocalTime.ofInstant(time, zone).toSecondOfDay();
    int edge =
        rates.stream()
            .flatMap(rate -> Stream.of(rate.from(), rate.to()))
            .mapToInt(LocalTime::toSecondOfDay)
            .filter(candidate -> candidate > second)
            .min()
            .orElse(DAY_SECONDS);
    Instant next = time.plusSeconds(edge - second);
    ZoneOffsetTransition shift = zone.getRules().nextTransition(time);
    return shift != null && shift.getInstant().isBefore(next) ? shift.getInstant() : next;
  }
}
