package wolfwatt.operation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The last weeks of load and prices, as samples of what the coming days may be like. */
final class RecentDays {
  private static final int WEEK = 7;

  /** A day with fewer of its steps measured is no sample. */
  private static final double LEAST_COVER = 0.8;

  private record Step(long index, double loadKw, double netKw, double price) {}

  private record Day(double meanLoadKw, double[] netKw, double[] prices) {}

  private final long stepSeconds;
  private final int stepsPerDay;
  private final @Nullable Step[] ring;

  RecentDays(Duration step, Duration memory) {
    stepSeconds = step.toSeconds();
    stepsPerDay = (int) Duration.ofDays(1).dividedBy(step);
    ring = new Step[(int) memory.dividedBy(step)];
  }

  void add(Instant start, double loadKw, double netKw, double price) {
    if (!Double.isNaN(netKw)) {
      ring[Math.floorMod(index(start), ring.length)] = new Step(index(start), loadKw, netKw, price);
    }
  }

  /** The mean load of the week before a time; NaN if none was measured. */
  double weekLoadKw(Instant end) {
    return mean(steps(index(end), WEEK * stepsPerDay), Step::loadKw);
  }

  /** The mean price of the week before a time; NaN if none was known. */
  double weekPrice(Instant end) {
    return mean(steps(index(end), WEEK * stepsPerDay), Step::price);
  }

  /**
   * The whole days before a time, oldest first. Each keeps its own weather and shape, but is moved
   * to the present level of load and to a given mean price, since the seasons have moved on.
   */
  List<Stretch> before(Instant end, double meanBuyPerKwh) {
    List<Day> days = new ArrayList<>();
    for (int back = ring.length / stepsPerDay - 1; back >= 0; back--) {
      day(index(end) - (long) back * stepsPerDay).ifPresent(days::add);
    }
    List<Stretch> samples = new ArrayList<>();
    for (int d = 0; d < days.size(); d++) {
      double riseKw = loadAroundKw(days, days.size() - 1) - loadAroundKw(days, d);
      double[] prices = days.get(d).prices;
      double meanPrice = Arrays.stream(prices).filter(Double::isFinite).average().orElse(0);
      samples.add(
          new Stretch(
              Arrays.stream(days.get(d).netKw).map(kw -> kw + riseKw).toArray(),
              Arrays.stream(prices)
                  .map(price -> meanBuyPerKwh + (Double.isNaN(price) ? 0 : price - meanPrice))
                  .toArray()));
    }
    return samples;
  }

  private static double loadAroundKw(List<Day> days, int day) {
    int first = Math.max(0, Math.min(days.size() - WEEK, day - WEEK / 2));
    return days.stream()
        .skip(first)
        .limit(WEEK)
        .mapToDouble(Day::meanLoadKw)
        .average()
        .orElseThrow();
  }

  private Optional<Day> day(long end) {
    List<Step> steps = steps(end, stepsPerDay);
    if (steps.size() < LEAST_COVER * stepsPerDay) {
      return Optional.empty();
    }
    double[] netKw = new double[stepsPerDay];
    double[] prices = new double[stepsPerDay];
    Arrays.fill(netKw, mean(steps, Step::netKw));
    Arrays.fill(prices, Double.NaN);
    for (Step step : steps) {
      netKw[(int) (step.index - end) + stepsPerDay] = step.netKw;
      prices[(int) (step.index - end) + stepsPerDay] = step.price;
    }
    return Optional.of(new Day(mean(steps, Step::loadKw), netKw, prices));
  }

  /** Those of some steps before an index that were measured. */
  private List<Step> steps(long end, int count) {
    List<Step> steps = new ArrayList<>();
    for (long index = end - count; index < end; index++) {
      Step step = ring[Math.floorMod(index, ring.length)];
      if (step != null && step.index == index) {
        steps.add(step);
      }
    }
    return steps;
  }

  private static double mean(List<Step> steps, ToDoubleFunction<Step> value) {
    return steps.stream().mapToDouble(value).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private long index(Instant time) {
    return Math.floorDiv(time.getEpochSecond(), stepSeconds);
  }
}
