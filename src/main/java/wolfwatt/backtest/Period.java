package wolfwatt.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.forecast.Forecaster;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Durations;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Emissions;
import wolfwatt.site.Grid;
import wolfwatt.site.Site;

/**
 * The steps to replay. Those in which the data lacks a power or the price are left out.
 *
 * @param step the data's own step where it divides the planning step, else the planning step
 * @param notes what the user should know about the data
 */
record Period(Duration step, List<Sample> samples, List<String> notes) {
  private static final int MAX_STEPS = 600_000;
  private static final Duration SHORTEST_STEP = Duration.ofMinutes(1);

  /**
   * The whole steps between two times.
   *
   * @throws BadInputException if the data does not cover them
   */
  static Period of(Site site, Table data, String source, Instant from, Instant to) {
    Duration step = step(site, data.column(Columns.LOAD_KW));
    long seconds = step.toSeconds();
    Instant start =
        Instant.ofEpochSecond(-Math.floorDiv(-from.getEpochSecond(), seconds) * seconds);
    long steps = Duration.between(start, to).dividedBy(step);
    requireCover(data.column(Columns.LOAD_KW), source, from, to);
    if (steps < 1 || steps > MAX_STEPS) {
      throw new BadInputException(
          source,
          "from %s to %s is %d steps of %s; a backtest takes 1 to %d"
              .formatted(from, to, Math.max(0, steps), Durations.format(step), MAX_STEPS));
    }
    List<String> notes = check(site, data, source, start, step, (int) steps);
    List<Sample> samples =
        IntStream.range(0, (int) steps)
            .mapToObj(i -> sample(site, data, start.plus(step.multipliedBy(i)), step))
            .filter(sample -> Double.isFinite(sample.netLoadKw() + sample.buyPerKwh()))
            .toList();
    if (2L * samples.size() < steps) {
      throw new BadInputException(
          source, "most of the period has gaps: " + String.join("; ", notes));
    }
    return new Period(step, samples, notes);
  }

  double hours() {
    return step.toSeconds() / 3600.0;
  }

  Instant start() {
    return samples.get(0).time();
  }

  Instant end() {
    return samples.get(samples.size() - 1).time().plus(step);
  }

  private static Duration step(Site site, Series load) {
    Duration planned = site.planning().step();
    if (load.isEmpty()) {
      return planned;
    }
    Duration own = Duration.between(load.start(load.size() / 2), load.end(load.size() / 2));
    return Stream.of(own, SHORTEST_STEP)
        .filter(step -> step.compareTo(own) >= 0 && step.compareTo(SHORTEST_STEP) >= 0)
        .filter(step -> planned.toSeconds() % step.toSeconds() == 0)
        .findFirst()
        .orElse(planned);
  }

  private static void requireCover(Series load, String source, Instant from, Instant to) {
    if (load.isEmpty()) {
      return;
    }
    Instant first = load.start(0);
    Instant last = load.end(load.size() - 1);
    if (from.isBefore(first) || to.isAfter(last) || !from.isBefore(last) || !to.isAfter(first)) {
      throw new BadInputException(
          source,
          "the load runs from %s to %s, which does not cover %s to %s"
              .formatted(first, last, from, to));
    }
  }

  /** Refuses missing columns, and describes any gaps. */
  private static List<String> check(
      Site site, Table data, String source, Instant start, Duration step, int steps) {
    List<String> needed = new ArrayList<>(Forecaster.powerColumns(site));
    if (!site.grid().isIsland()) {
      needed.add(Columns.PRICE);
    }
    List<String> absent = needed.stream().filter(name -> !data.has(name)).toList();
    if (!absent.isEmpty()) {
      throw new BadInputException(
          source,
          "a backtest of this site needs values for %s, but the columns are %s"
              .formatted(String.join(", ", absent), String.join(", ", data.columns().keySet())));
    }
    List<String> notes = new ArrayList<>();
    for (String name : needed) {
      double[] values = data.column(name).resample(start, step, steps);
      int[] gaps = IntStream.range(0, steps).filter(i -> Double.isNaN(values[i])).toArray();
      if (gaps.length > 0) {
        notes.add(
            "%s is missing in %d of %d steps, first at %s; no strategy runs or pays in them"
                .formatted(name, gaps.length, steps, start.plus(step.multipliedBy(gaps[0]))));
      }
    }
    return notes;
  }

  private static Sample sample(Site site, Table data, Instant start, Duration step) {
    ToDoubleFunction<String> mean = name -> data.column(name).mean(start, start.plus(step));
    Grid grid = site.grid();
    double price = grid.isIsland() ? 0 : mean.applyAsDouble(Columns.PRICE);
    double exportPrice = mean.applyAsDouble(Columns.EXPORT_PRICE);
    // A resting inverter or turbine draws a little, and that is load.
    double loadKw = mean.applyAsDouble(Columns.LOAD_KW);
    double[] availableKw = new double[site.renewables().size()];
    for (int r = 0; r < availableKw.length; r++) {
      double powerKw = mean.applyAsDouble(Columns.powerKw(site.renewables().get(r).id()));
      availableKw[r] = Math.max(0, powerKw);
      loadKw += availableKw[r] - powerKw;
    }
    return new Sample(
        start,
        loadKw,
        availableKw,
        grid.buyPerKwh(price),
        Double.isNaN(exportPrice) ? grid.sellPerKwh(price) : exportPrice,
        kgPerKwh(grid.emissions(), mean.applyAsDouble(Columns.GRID_CO2_KG_PER_MWH)));
  }

  private static double kgPerKwh(Emissions factors, double co2KgPerMwh) {
    if (Double.isNaN(co2KgPerMwh)) {
      return factors.kgPerKwh();
    }
    Map<String, Double> others = new HashMap<>(factors.kgPerMwh());
    others.keySet().removeIf("co2"::equalsIgnoreCase);
    return new Emissions(others).kgPerKwh() + co2KgPerMwh / 1000;
  }
}
