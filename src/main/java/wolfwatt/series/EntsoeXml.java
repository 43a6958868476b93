package wolfwatt.series;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The price documents of ENTSO-E's API, and the acknowledgement that it sends in their place. */
final class EntsoeXml {
  static final String NAME = "ENTSO-E XML";

  private static final String DAY_AHEAD = "A01";
  private static final String FIXED_BLOCKS = "A01";
  private static final String SEQUENCE =
      "classificationSequence_AttributeInstanceComponent.position";

  /**
   * Where periods overlap, the day-ahead market wins, then the lowest sequence, then the finest
   * step.
   */
  private record Period(boolean otherMarket, int sequence, Duration step, Series prices) {
    static final Comparator<Period> PREFERENCE =
        Comparator.comparing(Period::otherMarket)
            .thenComparingInt(Period::sequence)
            .thenComparing(Period::step);
  }

  private final ReadContext context;

  EntsoeXml(ReadContext context) {
    this.context = context;
  }

  static Optional<Reply> acknowledgement(XmlElement root) {
    if (!root.name().equalsIgnoreCase("Acknowledgement_MarketDocument")) {
      return Optional.empty();
    }
    String reason = "ENTSO-E answers: " + ReadContext.printable(root.textAt("Reason", "text"));
    return Optional.of(
        reason.contains("No matching data")
            ? new Reply.NoData(reason)
            : new Reply.Refusal(reason, Optional.empty()));
  }

  Table read(XmlElement root) {
    if (!root.name().equalsIgnoreCase("Publication_MarketDocument")) {
      throw context.fault(
          root.line(),
          "is XML, but no ENTSO-E price document: it begins with "
              + ReadContext.quote(root.name()));
    }
    List<String> areas = root.all("TimeSeries").map(EntsoeXml::area).distinct().toList();
    if (areas.isEmpty()) {
      return Table.EMPTY;
    }
    String area = areas.get(context.chooseArea(areas));
    List<Series> preferred =
        root.all("TimeSeries")
            .filter(series -> area(series).equals(area))
            .flatMap(series -> series.all("Period").map(period -> period(series, period)))
            .sorted(Period.PREFERENCE)
            .map(Period::prices)
            .toList();
    return new Table(Map.of(Columns.PRICE, merge(preferred)));
  }

  /** By halves, since a year comes as hundreds of periods. */
  private static Series merge(List<Series> preferred) {
    int half = preferred.size() / 2;
    return half == 0
        ? preferred.stream().findFirst().orElse(Series.EMPTY)
        : merge(preferred.subList(0, half))
            .orElse(merge(preferred.subList(half, preferred.size())));
  }

  private Period period(XmlElement series, XmlElement period) {
    Instant start = Times.instant(period.textAt("timeInterval", "start"), context);
    Instant end = Times.instant(period.textAt("timeInterval", "end"), context);
    Duration step =
        Times.duration(period.textAt("resolution"))
            .orElseThrow(
                () ->
                    context.fault(
                        period.line(),
                        ReadContext.quote(period.textAt("resolution"))
                            + " is not a resolution such as PT15M"));
    String measure = series.textAt("price_Measure_Unit.name");
    Unit unit = measure.isEmpty() ? Unit.PER_MWH : Unit.ofPrice("/" + measure, context);
    NavigableMap<Instant, Double> points = new TreeMap<>();
    for (XmlElement point : period.all("Point").toList()) {
      Instant time = start.plus(step.multipliedBy(position(point, point.textAt("position")) - 1L));
      if (!time.isBefore(end)
          || points.put(time, unit.convert(price(point), step.toSeconds())) != null) {
        throw context.fault(
            point.line(),
            "position " + point.textAt("position") + " is repeated, or lies outside its period");
      }
    }
    if (series.textAt("curveType").equals(FIXED_BLOCKS)
        && points.size() < Duration.between(start, end).dividedBy(step)) {
      context.note(
          "positions are left out although the curve type is A01; the price before each repeats");
    }
    Series.Builder prices = new Series.Builder();
    // A position is left out when its price is that of the one before.
    points.forEach(
        (time, price) ->
            prices.add(time, Objects.requireNonNullElse(points.higherKey(time), end), price));
    String market = series.textAt("contract_MarketAgreement.type");
    String sequence = series.textAt(SEQUENCE);
    return new Period(
        !market.isEmpty() && !market.equals(DAY_AHEAD),
        sequence.isEmpty() ? 1 : position(series, sequence),
        step,
        prices.build());
  }

  private int position(XmlElement element, String text) {
    if (!text.matches("0*[1-9]\\d{0,5}")) {
      throw context.fault(element.line(), ReadContext.quote(text) + " is not a position");
    }
    return Integer.parseInt(text);
  }

  private double price(XmlElement point) {
    String text = point.textAt("price.amount");
    Numbers.Parsed price = Numbers.parse(text);
    if (price == null) {
      throw context.fault(
          point.line(), "price.amount must be a number, not " + ReadContext.quote(text));
    }
    // The API has been seen to group thousands, as in 1,896.00.
    return price.mark() == Numbers.Mark.COMMA_OR_THOUSANDS
        ? Math.rint(1000 * price.value())
        : price.value();
  }

  private static String area(XmlElement series) {
    return series.textAt("in_Domain.mRID");
  }
}
