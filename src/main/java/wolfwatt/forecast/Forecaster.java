package wolfwatt.forecast;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.forecast.PowerModel.Estimate;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;

/**
 * Fills in whatever no source gives, from the site's history. Its memory is bounded, and all that
 * it knows follows from the steps that it was taught. Not safe for use by several threads.
 */
public final class Forecaster {
  private static final List<String> REPEATED =
      List.of(Columns.PRICE, Columns.EXPORT_PRICE, Columns.GRID_CO2_KG_PER_MWH);
  private static final List<Duration> REPORTED_LEADS =
      Stream.of(1, 6, 24).map(Duration::ofHours).toList();

  private final Cadence cadence;
  private final Duration horizon;
  private final Map<String, PowerModel> powers = new LinkedHashMap<>();
  private final Map<String, DailyRepeat> repeats = new LinkedHashMap<>();

  public Forecaster(Site site) {
    cadence = new Cadence(site.planning().step(), site.timezone());
    horizon = site.planning().horizon();
    int steps = site.planning().steps() + 1;
    powers.put(Site.LOAD, PowerModel.ofLoad(cadence, steps));
    site.renewables().forEach(each -> powers.put(each.id(), PowerModel.of(each, cadence, steps)));
    REPEATED.forEach(column -> repeats.put(column, new DailyRepeat(cadence)));
  }

  /** The start of the planning step that holds a time. Steps are even in UTC. */
  public static Instant stepStart(Site site, Instant time) {
    long seconds = site.planning().step().toSeconds();
    return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), seconds) * seconds);
  }

  /** The columns of the load and of each renewable. */
  public static List<String> powerColumns(Site site) {
    return Stream.concat(Stream.of(Site.LOAD), site.renewables().stream().map(Renewable::id))
        .map(Columns::powerKw)
        .toList();
  }

  /**
   * Learns from a finished step, and returns its load less all that the renewables had to give; NaN
   * if any of that is unknown.
   */
  public double learn(Observation step) {
    Moment moment = cadence.moment(step.start(), step::announced);
    repeats.forEach((column, repeat) -> repeat.learn(moment, step.announced(column)));
    double netKw = 0;
    for (Map.Entry<String, PowerModel> input : powers.entrySet()) {
      String column = Columns.powerKw(input.getKey());
      boolean curtailed = step.curtailed().contains(column);
      double powerKw =
          input.getValue().learn(moment, step.measured(column), curtailed, step.announced(column));
      netKw += input.getKey().equals(Site.LOAD) ? powerKw : -powerKw;
    }
    return netKw;
  }

  /**
   * Forecasts some steps. The first takes the present measurements, where there are any. Prices are
   * NaN if none was ever known.
   */
  public Outlook predict(Instant start, int steps, Table sources, Observation present) {
    Duration step = cadence.step();
    Map<String, double[]> columns = new LinkedHashMap<>();
    Stream.of(
            powers.keySet().stream().map(Columns::powerKw),
            Stream.of(Columns.PRICE),
            sources.columns().keySet().stream())
        .flatMap(Function.identity())
        .distinct()
        .forEach(name -> columns.put(name, sources.column(name).resample(start, step, steps)));
    double[] unknown = Series.EMPTY.resample(start, step, steps);
    List<Moment> moments =
        IntStream.range(0, steps)
            .mapToObj(
                i ->
                    cadence.moment(
                        start.plus(step.multipliedBy(i)),
                        name -> columns.getOrDefault(name, unknown)[i]))
            .toList();

    Outlook outlook = new Outlook(columns, new LinkedHashMap<>(), new LinkedHashMap<>());
    powers.forEach(
        (input, model) -> {
          String column = Columns.powerKw(input);
          double[] announced = columns.getOrDefault(column, unknown);
          boolean curtailed = present.curtailed().contains(column);
          List<Estimate> estimates =
              model.predict(moments, announced, present.measured(column), curtailed);
          columns.put(column, estimates.stream().mapToDouble(Estimate::kw).toArray());
          outlook
              .sigmasKw()
              .put(input, estimates.stream().mapToDouble(Estimate::sigmaKw).toArray());
          firstGap(start, announced).ifPresent(gap -> outlook.estimatedFrom().put(column, gap));
        });
    repeats.forEach(
        (column, repeat) -> {
          double[] announced = columns.get(column);
          if (announced != null) {
            double[] dayBefore =
                sources.column(column).resample(start.minus(Duration.ofDays(1)), step, steps);
            columns.put(column, repeat.fill(moments, announced, dayBefore));
            firstGap(start, announced).ifPresent(gap -> outlook.estimatedFrom().put(column, gap));
          }
        });
    return outlook;
  }

  /** Whether any step with a measured load has been learned. */
  public boolean knowsLoad() {
    return Objects.requireNonNull(powers.get(Site.LOAD)).hasLearned();
  }

  /** The errors measured so far, 1, 6 and 24 hours ahead as far as the horizon reaches. */
  public List<ForecastError> errors() {
    List<ForecastError> errors = new ArrayList<>();
    powers.forEach(
        (input, model) -> {
          for (Duration lead : REPORTED_LEADS) {
            int steps = (int) lead.dividedBy(cadence.step());
            if (steps > 0 && lead.compareTo(horizon) <= 0 && !Double.isNaN(model.rmsKw(steps))) {
              errors.add(new ForecastError(input, lead, model.rmsKw(steps)));
            }
          }
        });
    return errors;
  }

  private Optional<Instant> firstGap(Instant start, double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> Double.isNaN(values[i]))
        .mapToObj(i -> start.plus(cadence.step().multipliedBy(i)))
        .findFirst();
  }
}
