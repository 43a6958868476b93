package wolfwatt.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import wolfwatt.chart.Chart;
import wolfwatt.chart.Report;
import wolfwatt.chart.Trace;
import wolfwatt.study.TradeOff.Point;

/** The report's part on what avoiding emissions costs. */
final class TradeOffSection {
  private TradeOffSection() {}

  static void add(Report report, Case subject, TradeOff tradeOff) {
    report.section("Cost against emissions, on " + subject.name());
    List<Point> points = tradeOff.points();
    if (points.size() == 1) {
      report.paragraph("The cheapest plan is also the cleanest, so there is nothing to trade.");
    } else {
      report.paragraph(
          "Each point is the plan that igwo makes with the weights in the table. Choose one, and copy its weights to planning.weights in the site file. With cost at 1, the emissions weight is the most that a plan pays to avoid a kilogram.");
      report.chart(chart(points));
    }
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      rows.add(
          List.of(
              Cells.weights(point.weights()),
              Cells.number(point.cost()),
              Cells.number(point.emissionsKg()),
              Cells.number(point.score().penalty()),
              Cells.number(point.costPerKgAvoided(points.get(0)), 3),
              Cells.number(tradeOff.marginalCostPerKg(i), 3)));
    }
    report.table(
        List.of(
            "Weights",
            "Cost",
            "Emissions, kg",
            "Penalty",
            "Cost per kg avoided, from the first row",
            "From the row above"),
        rows);
  }

  private static Chart chart(List<Point> points) {
    List<Point> cleanestFirst =
        points.stream().sorted(Comparator.comparingDouble(Point::emissionsKg)).toList();
    double[] emissionsKg = cleanestFirst.stream().mapToDouble(Point::emissionsKg).toArray();
    Chart chart =
        Chart.overNumbers(
                "The cheapest plan for each amount of emissions",
                "cost",
                emissionsKg,
                "emissions, kg")
            .height(340);
    double[] costs = cleanestFirst.stream().mapToDouble(Point::cost).toArray();
    double[] weights =
        cleanestFirst.stream()
            .mapToDouble(point -> point.weights().emissions() / point.weights().cost())
            .toArray();
    return chart
        .rightUnit("emissions weight")
        .add(Trace.line("curve", costs).colour(0))
        .add(Trace.points("plans", costs).colour(0))
        .add(
            Trace.line("emissions weight to use, with cost at 1", weights)
                .colour(1)
                .onRightAxis()
                .dashed());
  }
}
