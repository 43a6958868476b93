package wolfwatt.backtest;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import wolfwatt.forecast.Forecaster;
import wolfwatt.forecast.Observation;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/** Sums the replay's steps up into the planning steps that the forecast learns from. */
final class Recorder {
  private final Site site;
  private final Period period;
  private final Table data;
  private final boolean seesCurtailed;
  private final List<Flow> flows = new ArrayList<>();

  Recorder(Site site, Period period, Table data, boolean seesCurtailed) {
    this.site = site;
    this.period = period;
    this.data = data;
    this.seesCurtailed = seesCurtailed;
  }

  /** Takes a finished step, and returns the planning step if that is now whole. */
  Optional<Observation> add(Flow flow) {
    Instant start = Forecaster.stepStart(site, flow.sample().time());
    flows.removeIf(earlier -> earlier.sample().time().isBefore(start));
    flows.add(flow);
    if (flows.size() < site.planning().step().dividedBy(period.step())) {
      return Optional.empty();
    }
    return Optional.of(
        observe(
            start,
            mean(each -> each.sample().loadKw()),
            each(r -> mean(step -> step.sample().availableKw()[r])),
            each(r -> mean(step -> step.renewablesKw()[r])),
            announced()));
  }

  /** What the meters show at the start of a step, under the limits of the last. */
  Observation present(Sample sample, double[] renewablesKw) {
    return observe(sample.time(), sample.loadKw(), sample.availableKw(), renewablesKw, Table.EMPTY);
  }

  private Observation observe(
      Instant start, double loadKw, double[] availableKw, double[] givenKw, Table sources) {
    Map<String, Double> outputsKw = new HashMap<>();
    Set<String> curtailed = new HashSet<>();
    for (int r = 0; r < givenKw.length; r++) {
      String id = site.renewables().get(r).id();
      outputsKw.put(id, seesCurtailed ? availableKw[r] : givenKw[r]);
      if (!seesCurtailed && givenKw[r] < availableKw[r] - 1e-9) {
        curtailed.add(id);
      }
    }
    return Observation.of(site, start, loadKw, outputsKw, curtailed, sources);
  }

  private Table announced() {
    Map<String, Series> columns = new HashMap<>(data.columns());
    Forecaster.powerColumns(site).forEach(columns::remove);
    return new Table(columns);
  }

  private double[] each(IntToDoubleFunction renewable) {
    return IntStream.range(0, site.renewables().size()).mapToDouble(renewable).toArray();
  }

  private double mean(ToDoubleFunction<Flow> value) {
    return flows.stream().mapToDouble(value).average().orElseThrow();
  }
}
