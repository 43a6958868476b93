package wolfwatt.forecast;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import wolfwatt.series.Columns;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/**
 * One planning step as it turned out. Values go by the names in {@link Columns}; one that is
 * unknown is absent or NaN.
 *
 * @param measured the mean load and each renewable's mean output
 * @param curtailed the columns of the renewables that were held back, and so had more to give
 * @param announced what the sources said of this step: prices, weather and any forecast power
 */
public record Observation(
    Instant start,
    Map<String, Double> measured,
    Set<String> curtailed,
    Map<String, Double> announced) {

  public Observation {
    measured = known(measured);
    curtailed = Set.copyOf(curtailed);
    announced = known(announced);
  }

  /**
   * The step that begins at {@code start}, from the meters and the sources.
   *
   * @param renewablesKw outputs by asset id
   * @param curtailedIds the renewables that were held back
   */
  public static Observation of(
      Site site,
      Instant start,
      double loadKw,
      Map<String, Double> renewablesKw,
      Set<String> curtailedIds,
      Table sources) {
    Map<String, Double> measured = new HashMap<>();
    measured.put(Columns.LOAD_KW, loadKw);
    renewablesKw.forEach((id, powerKw) -> measured.put(Columns.powerKw(id), powerKw));
    Instant end = start.plus(site.planning().step());
    Map<String, Double> announced = new HashMap<>();
    sources.columns().forEach((name, series) -> announced.put(name, series.mean(start, end)));
    Set<String> curtailed = curtailedIds.stream().map(Columns::powerKw).collect(Collectors.toSet());
    return new Observation(start, measured, curtailed, announced);
  }

  /** Every planning step of a history that lies wholly between two times and holds any value. */
  public static List<Observation> history(Site site, Table history, Instant from, Instant to) {
    Duration step = site.planning().step();
    Set<String> powers = Set.copyOf(Forecaster.powerColumns(site));
    Instant first = history.start().filter(from::isBefore).orElse(from);
    Instant last = history.end().map(end -> end.isBefore(to) ? end : to).orElse(first);
    List<Observation> steps = new ArrayList<>();
    for (Instant start = Forecaster.stepStart(site, first.plus(step).minusNanos(1));
        !start.plus(step).isAfter(last);
        start = start.plus(step)) {
      Map<String, Double> measured = new HashMap<>();
      Map<String, Double> announced = new HashMap<>();
      for (String name : history.columns().keySet()) {
        double mean = history.column(name).mean(start, start.plus(step));
        (powers.contains(name) ? measured : announced).put(name, mean);
      }
      Observation observation = new Observation(start, measured, Set.of(), announced);
      if (!observation.measured.isEmpty() || !observation.announced.isEmpty()) {
        steps.add(observation);
      }
    }
    return steps;
  }

  /** A measured value, or NaN. */
  public double measured(String column) {
    return measured.getOrDefault(column, Double.NaN);
  }

  /** An announced value, or NaN. */
  public double announced(String column) {
    return announced.getOrDefault(column, Double.NaN);
  }

  private static Map<String, Double> known(Map<String, Double> values) {
    Map<String, Double> known = new HashMap<>(values);
    known.values().removeIf(value -> !Double.isFinite(value));
    return Map.copyOf(known);
  }
}
