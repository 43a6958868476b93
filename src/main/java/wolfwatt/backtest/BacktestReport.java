package wolfwatt.backtest;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.chart.Chart;
import wolfwatt.chart.Report;
import wolfwatt.chart.Report.Tile;
import wolfwatt.chart.Trace;
import wolfwatt.input.Durations;
import wolfwatt.site.Site;

/** A backtest as one HTML page, for the owner who must decide whether it pays. */
public final class BacktestReport {
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm", Locale.ENGLISH);
  private static final Map<Strategy, String> COLOURS =
      Map.of(
          Strategy.NO_CONTROL, "grid",
          Strategy.RULE_BASED, "series-1",
          Strategy.WOLFWATT, "series-0",
          Strategy.PERFECT_FORESIGHT, "series-2");

  private final Comparison comparison;
  private final Site site;
  private final Map<Strategy, Bill> bills;
  private final Map<Strategy, List<Bill>> monthly = new EnumMap<>(Strategy.class);
  private final List<String> months;
  private final int moneyDecimals;
  private final Report report;

  private BacktestReport(Comparison comparison) {
    this.comparison = comparison;
    site = comparison.site();
    bills = comparison.bills();
    bills
        .keySet()
        .forEach(each -> monthly.put(each, List.copyOf(comparison.months(each).values())));
    months = comparison.months(Strategy.WOLFWATT).keySet().stream().map(MONTH::format).toList();
    moneyDecimals = bills.values().stream().anyMatch(bill -> Math.abs(bill.cost()) >= 1000) ? 0 : 2;
    report = new Report("Backtest of " + site.name());
  }

  public static String html(Comparison comparison) {
    BacktestReport page = new BacktestReport(comparison);
    page.summary();
    page.totals();
    page.monthlyBills();
    page.emissions();
    page.dispatch();
    page.method();
    return page.report.html();
  }

  private void summary() {
    report.paragraph(
        "%s to %s (%s), in steps of %s. Money is in the currency of the prices."
            .formatted(
                TIME.format(comparison.start().atZone(site.timezone())),
                TIME.format(comparison.end().atZone(site.timezone())),
                site.timezone(),
                Durations.format(comparison.period().step())));
    comparison.notes().forEach(note -> report.paragraph("Note: " + note + "."));
    double cost = comparison.outcome(Strategy.WOLFWATT).total().cost();
    List<Tile> tiles = new ArrayList<>();
    tiles.add(
        new Tile(
            "Bill with Wolfwatt", money(cost), number(cost / comparison.days(), 2) + " a day"));
    tiles.add(saving("against the rule", Strategy.RULE_BASED, cost));
    tiles.add(saving("against no control", Strategy.NO_CONTROL, cost));
    Bill best = bills.get(Strategy.PERFECT_FORESIGHT);
    if (best != null) {
      tiles.add(
          new Tile(
              "Bill with perfect foresight", money(best.cost()), "out of any controller's reach"));
    }
    report.tiles(tiles);
  }

  private Tile saving(String against, Strategy other, double cost) {
    double otherCost = comparison.outcome(other).total().cost();
    double difference = Math.abs(otherCost - cost);
    return new Tile(
        (cost <= otherCost ? "Saving " : "Extra cost ") + against,
        money(difference),
        otherCost > 0 ? number(100 * difference / otherCost, 1) + " % of its bill" : "");
  }

  private void totals() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Bill", Bill::cost, moneyDecimals));
    rows.add(row("Energy bought, less sold", Bill::energyCost, moneyDecimals));
    rows.add(row("Peak charges", Bill::peakCharge, moneyDecimals));
    rows.add(row("Fuel, starts and wear", Bill::plantCost, moneyDecimals));
    rows.add(row("Emissions, kg", Bill::emissionsKg, 0));
    rows.add(row("Highest import, kW", Bill::peakKw, 1));
    rows.add(row("Import, kWh", Bill::importKwh, 0));
    rows.add(row("Export, kWh", Bill::exportKwh, 0));
    rows.add(row("Curtailed, kWh", Bill::curtailedKwh, 0));
    rows.add(row("Needed above the import limit, kWh", Bill::shortfallKwh, 1));
    rows.add(row("Surplus with nowhere to go, kWh", Bill::surplusKwh, 1));
    report.section("The whole period").table(header(""), rows);
  }

  private List<String> row(String label, ToDoubleFunction<Bill> figure, int decimals) {
    return labelled(
        label, bills.values().stream().map(bill -> number(figure.applyAsDouble(bill), decimals)));
  }

  private void monthlyBills() {
    report.section("Monthly bills").chart(byMonth("Bill", "", Bill::cost));
    if (site.grid().peakChargePerKw() > 0) {
      report.chart(byMonth("Highest import", "kW", Bill::peakKw).height(220));
    }
    List<List<String>> rows =
        IntStream.range(0, months.size())
            .mapToObj(
                m ->
                    labelled(
                        months.get(m),
                        monthly.values().stream().map(each -> money(each.get(m).cost()))))
            .toList();
    report.table(header("Month"), rows);
  }

  private void emissions() {
    report.section("Emissions");
    if (bills.values().stream().allMatch(bill -> bill.emissionsKg() == 0)) {
      report.paragraph(
          "None are counted: give the grid or the generators emission factors to see them.");
    } else {
      report.chart(byMonth("All pollutants together", "kg", Bill::emissionsKg));
    }
  }

  private void dispatch() {
    DispatchCharts charts = new DispatchCharts(comparison);
    report
        .section("Wolfwatt's dispatch")
        .paragraph("Drag to zoom in, double-click to zoom out, and click a name to hide it.")
        .chart(charts.power());
    if (!site.stores().isEmpty()) {
      report.chart(charts.levels());
    }
  }

  private void method() {
    Insight insight = comparison.insight();
    report
        .section("How it was run")
        .paragraph(
            "Wolfwatt knew the past, the present step's measurements, %s and tomorrow's prices from %s."
                .formatted(
                    insight.weather()
                        ? "any weather in the data up to its horizon,"
                        : "no weather,",
                    insight.pricesAt()))
        .paragraph(
            "Without control the stores rest. Under the rule they take any surplus and cover any deficit. In both, generators run only for what the grid cannot supply.")
        .paragraph(
            "Perfect foresight knows the whole period, ends with empty stores and is free of the generators' timers and minimum outputs. No bill counts the energy left in the stores, or any penalty.");
  }

  private Chart byMonth(String title, String unit, ToDoubleFunction<Bill> figure) {
    Chart chart = Chart.overCategories(title, unit, months);
    monthly.forEach(
        (strategy, each) ->
            chart.add(
                Trace.bar(strategy.title(), each.stream().mapToDouble(figure).toArray())
                    .colour(Objects.requireNonNull(COLOURS.get(strategy)))));
    return chart;
  }

  private List<String> header(String corner) {
    return labelled(corner, bills.keySet().stream().map(Strategy::title));
  }

  private static List<String> labelled(String label, Stream<String> cells) {
    return Stream.concat(Stream.of(label), cells).toList();
  }

  private String money(double amount) {
    return number(amount, moneyDecimals);
  }

  private static String number(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return String.format(Locale.ROOT, "%,." + decimals + "f", Math.round(value * scale) / scale);
  }
}
