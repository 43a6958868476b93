package wolfwatt.backtest;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import wolfwatt.chart.Chart;
import wolfwatt.chart.Trace;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;

/** Wolfwatt's run, step by step. */
final class DispatchCharts {
  /** More steps than this are averaged, which keeps the report small. */
  private static final int MOST_POINTS = 40_000;

  private static final Duration FIRST_VIEW = Duration.ofDays(7);

  private final Site site;
  private final Comparison comparison;
  private final List<Instant> times = new ArrayList<>();
  private final List<List<Flow>> groups = new ArrayList<>();

  DispatchCharts(Comparison comparison) {
    this.site = comparison.site();
    this.comparison = comparison;
    Duration step = comparison.period().step();
    long steps = Duration.between(comparison.start(), comparison.end()).dividedBy(step);
    Duration width = step.multipliedBy((steps + MOST_POINTS - 1) / MOST_POINTS);
    for (Flow flow : comparison.outcome(Strategy.WOLFWATT).flows()) {
      long group = Duration.between(comparison.start(), flow.sample().time()).dividedBy(width);
      while (groups.size() <= group) {
        times.add(comparison.start().plus(width.multipliedBy(groups.size())));
        groups.add(new ArrayList<>());
      }
      groups.get((int) group).add(flow);
    }
  }

  Chart power() {
    Chart chart = chart("Power: supply above 0, charging and export below", "kW").height(360);
    stack(chart, "renewable", site.renewables(), Flow::renewablesKw);
    stack(chart, "generator", site.generators(), Flow::generatorsKw);
    stack(chart, "store", site.stores(), Flow::storesKw);
    if (comparison.outcome(Strategy.WOLFWATT).total().shortfallKwh() > 0) {
      chart.add(Trace.step("shortfall", values(flow -> flow.grid().shortfallKw())).colour("bad"));
    }
    if (!site.grid().isIsland()) {
      chart.add(Trace.stack(Site.GRID, values(flow -> flow.grid().netKw())).colour("grid"));
      double[] prices = values(flow -> flow.sample().buyPerKwh());
      chart.rightUnit("per kWh").add(Trace.step("price", prices).colour("price").onRightAxis());
    }
    chart.add(Trace.step(Site.LOAD, values(flow -> flow.sample().loadKw())).colour("load"));
    Instant viewEnd = dearestWeek().plus(FIRST_VIEW);
    return viewEnd.isAfter(comparison.end())
        ? chart
        : chart.view(viewEnd.minus(FIRST_VIEW), viewEnd);
  }

  Chart levels() {
    Chart chart = chart("Stored energy", "kWh").height(220);
    stack(chart, "store", site.stores(), Flow::levelsKwh);
    return chart;
  }

  /** The start of the whole week in which most is at stake. */
  private Instant dearestWeek() {
    Instant start = comparison.start();
    Map<Instant, Bill> weeks =
        comparison
            .outcome(Strategy.WOLFWATT)
            .by(
                time ->
                    start.plus(
                        FIRST_VIEW.multipliedBy(
                            Duration.between(start, time).dividedBy(FIRST_VIEW))));
    return weeks.entrySet().stream()
        .filter(week -> !week.getKey().plus(FIRST_VIEW).isAfter(comparison.end()))
        .max(Comparator.comparingDouble(week -> week.getValue().cost()))
        .map(Map.Entry::getKey)
        .orElse(start);
  }

  private Chart chart(String title, String unit) {
    return Chart.overTime(title, unit, times, site.timezone());
  }

  private void stack(
      Chart chart, String kind, List<? extends Asset> assets, Function<Flow, double[]> values) {
    IntStream.range(0, assets.size())
        .mapToObj(
            i ->
                Trace.stack(assets.get(i).id(), values(flow -> values.apply(flow)[i]))
                    .colour(kind, i))
        .forEach(chart::add);
  }

  private double[] values(ToDoubleFunction<Flow> value) {
    return groups.stream()
        .mapToDouble(group -> group.stream().mapToDouble(value).average().orElse(Double.NaN))
        .toArray();
  }
}
