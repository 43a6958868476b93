package wolfwatt.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import wolfwatt.chart.BoxPlot;
import wolfwatt.chart.Chart;
import wolfwatt.chart.Report;
import wolfwatt.chart.Trace;
import wolfwatt.study.Case.Published;

/** The report's part on the algorithms. */
final class AlgorithmSections {
  private static final double SIGNIFICANCE = 0.05;

  /** Where a logarithmic axis ends. */
  private static final double LEAST_PERCENT = 0.01;

  private AlgorithmSections() {}

  /** A header, then each case's optimum and mean objectives. */
  static List<List<String>> overview(List<Comparison> comparisons) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of("case", "optimum"), Stream.of(Contender.values()).map(Contender::label))
            .toList());
    for (Comparison comparison : comparisons) {
      List<String> row = new ArrayList<>(List.of(comparison.subject().name()));
      row.add(Cells.number(comparison.optimum().isPresent() ? comparison.yardstick() : Double.NaN));
      Stream.of(Contender.values())
          .forEach(each -> row.add(Cells.number(comparison.objectives(each).getMean())));
      rows.add(row);
    }
    return rows;
  }

  static void addCase(Report report, Comparison comparison, Budget budget) {
    Case subject = comparison.subject();
    String yardstick = comparison.optimum().isPresent() ? "the optimum" : "the best run";
    report.section(
        subject.name()
            + ", weights "
            + Cells.weights(subject.problem().site().planning().weights()));
    addObjectives(report, comparison);
    report.boxPlot(
        new BoxPlot(
            "Every run's result: extremes, quartiles and median",
            "% above " + yardstick,
            Stream.of(Contender.values()).map(contender -> box(comparison, contender)).toList()));
    report.chart(convergence(comparison, budget, "% above " + yardstick));
    addCostAndEmissions(report, comparison);
  }

  private static void addObjectives(Report report, Comparison comparison) {
    boolean published = !comparison.subject().published().isEmpty();
    List<String> header =
        new ArrayList<>(List.of("Objective", "Best", "Mean", "Worst", "S.d.", "Time"));
    header.addAll(published ? List.of("Paper's best", "Paper's mean", "Paper's s.d.") : List.of());
    header.addAll(List.of("p", "Against igwo-paper"));
    List<List<String>> rows = new ArrayList<>();
    for (Contender contender : Contender.values()) {
      List<String> row = new ArrayList<>(List.of(contender.label()));
      row.addAll(spread(comparison.objectives(contender)));
      row.add(Cells.millis(comparison.statistics(contender, Run::cpuMs).getMean()));
      if (published) {
        Published paper = comparison.subject().published(contender);
        Stream.of(paper.best(), paper.mean(), paper.std()).map(Cells::number).forEach(row::add);
      }
      row.addAll(test(comparison, contender));
      rows.add(row);
    }
    comparison
        .optimum()
        .ifPresent(
            optimum -> {
              List<String> row = new ArrayList<>(Collections.nCopies(header.size(), ""));
              row.set(0, "proven optimum");
              row.set(1, Cells.number(comparison.yardstick()));
              row.set(header.indexOf("Time"), Cells.millis(optimum.cpuMs()));
              rows.add(row);
            });
    report.table(header, rows);
  }

  private static List<String> test(Comparison comparison, Contender rival) {
    if (rival == Contender.IGWO_PAPER) {
      return List.of("", "");
    }
    double p = comparison.pValue(rival);
    String verdict = comparison.ranksAbovePaper(rival) ? "better" : "worse";
    return List.of(
        String.format(Locale.ROOT, p < 0.001 ? "%.1e" : "%.3f", p),
        p < SIGNIFICANCE ? verdict : "not told apart");
  }

  private static void addCostAndEmissions(Report report, Comparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    for (Contender contender : Contender.values()) {
      List<String> row = new ArrayList<>(List.of(contender.label()));
      row.addAll(spread(comparison.statistics(contender, run -> run.score().cost())));
      row.addAll(spread(comparison.statistics(contender, run -> run.score().emissionsKg())));
      rows.add(row);
    }
    report.table(
        List.of(
            "",
            "Cost: best",
            "mean",
            "worst",
            "s.d.",
            "Emissions, kg: best",
            "mean",
            "worst",
            "s.d."),
        rows);
  }

  private static List<String> spread(DescriptiveStatistics values) {
    return Stream.of(
            values.getMin(), values.getMean(), values.getMax(), values.getStandardDeviation())
        .map(Cells::number)
        .toList();
  }

  private static BoxPlot.Box box(Comparison comparison, Contender contender) {
    DescriptiveStatistics excess =
        comparison.statistics(contender, run -> comparison.excessPercent(run.objective()));
    return new BoxPlot.Box(
        contender.label(),
        excess.getMin(),
        excess.getPercentile(25),
        excess.getPercentile(50),
        excess.getPercentile(75),
        excess.getMax());
  }

  private static Chart convergence(Comparison comparison, Budget budget, String unit) {
    double[] iterations = Run.checkpoints(budget).asDoubleStream().toArray();
    Chart chart =
        Chart.overNumbers(
                "Convergence: the median run's best so far", unit, iterations, "iteration")
            .logarithmic();
    for (Contender contender : Contender.values()) {
      double[] curve =
          Arrays.stream(comparison.medianCurve(contender))
              .map(value -> Math.max(LEAST_PERCENT, comparison.excessPercent(value)))
              .toArray();
      if (curve.length > 0) {
        chart.add(Trace.line(contender.label(), curve));
      }
    }
    return chart;
  }
}
