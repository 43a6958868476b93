package wolfwatt.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesWriter;
import wolfwatt.series.Table;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;

/**
 * Every step of a backtest: the data, Wolfwatt's dispatch, and each strategy's exchange and cost.
 */
public final class StepsCsv {
  private final Comparison comparison;
  private final Map<String, Series> columns = new LinkedHashMap<>();

  private StepsCsv(Comparison comparison) {
    this.comparison = comparison;
  }

  public static String of(Comparison comparison) {
    StepsCsv csv = new StepsCsv(comparison);
    csv.addDispatch();
    comparison.bills().keySet().forEach(csv::addResult);
    Duration step = comparison.period().step();
    long steps = Duration.between(comparison.start(), comparison.end()).dividedBy(step);
    return SeriesWriter.csv(new Table(csv.columns), comparison.start(), step, (int) steps);
  }

  private void addDispatch() {
    Site site = comparison.site();
    add(Columns.LOAD_KW, flow -> flow.sample().loadKw());
    add("buy_price", flow -> flow.sample().buyPerKwh());
    add("sell_price", flow -> flow.sample().sellPerKwh());
    addEach(site.renewables(), "_kw", Flow::renewablesKw);
    addEach(site.renewables(), "_available_kw", flow -> flow.sample().availableKw());
    addEach(site.generators(), "_kw", Flow::generatorsKw);
    addEach(site.stores(), "_kw", Flow::storesKw);
    addEach(site.stores(), "_kwh", Flow::levelsKwh);
    add(Columns.powerKw(Site.GRID), flow -> flow.grid().netKw());
    add("shortfall_kw", flow -> flow.grid().shortfallKw());
    add("surplus_kw", flow -> flow.grid().surplusKw());
  }

  private void addResult(Strategy strategy) {
    Outcome outcome = comparison.outcome(strategy);
    if (strategy != Strategy.WOLFWATT) {
      add(strategy.key() + "_grid_kw", outcome.flows().stream().mapToDouble(f -> f.grid().netKw()));
    }
    add(strategy.key() + "_cost", outcome.bills().stream().mapToDouble(Bill::cost));
  }

  private void addEach(
      List<? extends Asset> assets, String suffix, Function<Flow, double[]> values) {
    IntStream.range(0, assets.size())
        .forEach(i -> add(assets.get(i).id() + suffix, flow -> values.apply(flow)[i]));
  }

  private void add(String name, ToDoubleFunction<Flow> value) {
    add(name, comparison.outcome(Strategy.WOLFWATT).flows().stream().mapToDouble(value));
  }

  private void add(String name, DoubleStream perStep) {
    Period period = comparison.period();
    double[] values = perStep.toArray();
    Series.Builder series = new Series.Builder();
    for (int i = 0; i < values.length; i++) {
      Instant start = period.samples().get(i).time();
      series.add(start, start.plus(period.step()), Math.rint(values[i] * 1e9) / 1e9);
    }
    columns.put(name, series.build());
  }
}
