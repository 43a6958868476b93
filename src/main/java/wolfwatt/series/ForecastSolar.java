package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Forecast.Solar's estimate, which has stamps from sunrise to sunset only. It is spread over even
 * steps, and the night between is a known 0.
 */
final class ForecastSolar implements JsonFormat {
  private static final String ENERGY = "watt_hours_period";
  private static final String POWER = "watts";
  private static final Duration LONGEST_STEP = Duration.ofHours(1);
  private static final Duration LONGEST_SPAN = Duration.ofDays(400);

  @Override
  public String name() {
    return "Forecast.Solar";
  }

  @Override
  public boolean recognises(JsonNode root) {
    return root.path("result").has(POWER) || root.path("result").has(ENERGY);
  }

  @Override
  public Table read(JsonNode root, ReadContext given) {
    ZoneId zone =
        Zones.parse(root.at("/message/info/timezone").asText()).orElse(given.options().zone());
    ReadContext context = given.with(given.options().withZone(zone));
    boolean inWattHours = root.path("result").has(ENERGY);
    NavigableMap<Instant, Double> points = new TreeMap<>();
    root.path("result")
        .path(inWattHours ? ENERGY : POWER)
        .forEachEntry(
            (time, value) -> {
              Numbers.Parsed number = Numbers.parse(value.asText());
              if (number == null && !Numbers.meansUnknown(value.asText())) {
                throw context.fault(
                    ReadContext.quote(value.asText())
                        + " at "
                        + ReadContext.quote(time)
                        + " is not a number");
              }
              points.put(
                  Times.instant(time, context), number == null ? Double.NaN : number.value());
            });
    if (points.size() < 2) {
      return Table.EMPTY;
    }
    if (Duration.between(points.firstKey(), points.lastKey()).compareTo(LONGEST_SPAN) > 0) {
      throw context.fault("spans more than " + LONGEST_SPAN.toDays() + " days");
    }
    Series power = wholeDays(points, inWattHours, zone);
    Duration step = step(power);
    Instant start = points.firstKey().atZone(zone).toLocalDate().atStartOfDay(zone).toInstant();
    int steps = (int) Duration.between(start, power.end(power.size() - 1)).dividedBy(step);
    return new Table(
        Map.of(
            Columns.powerKw(context.renewable()),
            Series.of(start, step, power.resample(start, step, steps))));
  }

  private static Series wholeDays(
      NavigableMap<Instant, Double> points, boolean inWattHours, ZoneId zone) {
    Series.Builder power = new Series.Builder();
    Map.Entry<Instant, Double> previous = points.firstEntry();
    Instant firstMidnight =
        previous.getKey().atZone(zone).toLocalDate().atStartOfDay(zone).toInstant();
    // An estimate that begins with power begins in daylight, and says nothing of the time before.
    if (previous.getValue() == 0 && firstMidnight.isBefore(previous.getKey())) {
      power.add(firstMidnight, previous.getKey(), 0);
    }
    for (Map.Entry<Instant, Double> point : points.tailMap(points.firstKey(), false).entrySet()) {
      Instant from = previous.getKey();
      Instant to = point.getKey();
      boolean night =
          Duration.between(from, to).compareTo(LONGEST_STEP) > 0
              && !LocalDate.ofInstant(from, zone).equals(LocalDate.ofInstant(to, zone));
      double watts =
          inWattHours
              ? point.getValue() * 3600 / Duration.between(from, to).toSeconds()
              : (previous.getValue() + point.getValue()) / 2;
      power.add(from, to, night ? 0 : watts / 1000);
      previous = point;
    }
    Instant lastMidnight =
        previous.getKey().atZone(zone).toLocalDate().plusDays(1).atStartOfDay(zone).toInstant();
    return power.add(previous.getKey(), lastMidnight, 0).build();
  }

  /** Accounts get hours, half hours or quarters. */
  private static Duration step(Series power) {
    List<Duration> lengths =
        IntStream.range(0, power.size())
            .mapToObj(i -> Duration.between(power.start(i), power.end(i)))
            .toList();
    return Collections.max(
        List.of(LONGEST_STEP, Duration.ofMinutes(30), Duration.ofMinutes(15)),
        Comparator.comparingInt(step -> Collections.frequency(lengths, step)));
  }
}
