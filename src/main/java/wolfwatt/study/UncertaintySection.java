package wolfwatt.study;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import wolfwatt.chart.Chart;
import wolfwatt.chart.Report;
import wolfwatt.chart.Trace;
import wolfwatt.plan.Forecast;
import wolfwatt.plan.Outcomes.Outcome;
import wolfwatt.site.Planning;
import wolfwatt.site.Uncertainty.Method;
import wolfwatt.site.Uncertainty.Scope;
import wolfwatt.study.Trial.Estimate;

/** The report's part on the uncertainty methods. */
record UncertaintySection(Case subject, UncertaintyStudy study) {
  private static final Sampling FAN = new Sampling(Method.MONTE_CARLO, Scope.HORIZON, 2000, 0);

  /** A reference below this is rounding error, of which a share means nothing. */
  private static final double NOTHING = 1e-6;

  void addTo(Report report) {
    report.section("Uncertainty, on " + subject.name());
    report.paragraph(
        "Each method estimates the same plan, the one made with the site's own settings. Its errors are against 100,000 samples of normal forecast errors, independent from step to step.");
    addEstimates(report);
    report.paragraph("Then igwo plans with each method, and that plan meets the same samples.");
    addPlans(report);
    report.chart(netLoadFan());
    report.chart(fan("What the plan leaves to the grid", (step, outcome) -> outcome.gridKw()));
  }

  private void addEstimates(Report report) {
    Estimate reference = study.reference().value();
    List<List<String>> rows = new ArrayList<>();
    for (UncertaintyStudy.Entry entry : study.entries()) {
      Estimate estimate = entry.estimate().value();
      rows.add(
          List.of(
              entry.sampling().label(),
              String.valueOf(estimate.points()),
              Cells.millis(entry.estimate().cpuMs()),
              error(estimate.cost().mean(), reference.cost().mean()),
              error(estimate.cost().std(), reference.cost().std()),
              error(estimate.emissionsKg().mean(), reference.emissionsKg().mean()),
              error(estimate.emissionsKg().std(), reference.emissionsKg().std())));
    }
    rows.add(
        List.of(
            "the samples' own values",
            String.valueOf(reference.points()),
            Cells.millis(study.reference().cpuMs()),
            Cells.number(reference.cost().mean()),
            Cells.number(reference.cost().std()),
            Cells.number(reference.emissionsKg().mean()) + " kg",
            Cells.number(reference.emissionsKg().std()) + " kg"));
    report.table(
        List.of(
            "Method",
            "Points",
            "Time",
            "Error in cost: mean",
            "s.d.",
            "Error in emissions: mean",
            "s.d."),
        rows);
  }

  private static String error(double value, double reference) {
    return Math.abs(reference) < NOTHING
        ? Cells.UNKNOWN
        : Cells.percent(100 * (value - reference) / Math.abs(reference));
  }

  private void addPlans(Report report) {
    Planning.Weights weights = subject.problem().site().planning().weights();
    double ignorant = study.entries().get(0).fared().objective(weights);
    List<List<String>> rows = new ArrayList<>();
    for (UncertaintyStudy.Entry entry : study.entries()) {
      Estimate fared = entry.fared();
      rows.add(
          List.of(
              entry.sampling().label(),
              Cells.millis(entry.plan().cpuMs()),
              Cells.number(entry.plan().value().score().objective()),
              Cells.number(fared.objective(weights)),
              error(fared.objective(weights), ignorant),
              Cells.number(fared.cost().mean()),
              Cells.number(fared.emissionsKg().mean()),
              Cells.number(fared.penalty())));
    }
    report.table(
        List.of(
            "Planned with",
            "Time",
            "Objective promised",
            "On the samples",
            "Against none",
            "Cost",
            "Emissions, kg",
            "Penalty"),
        rows);
  }

  private Chart netLoadFan() {
    List<DescriptiveStatistics> central =
        byStep(Sampling.NONE, (step, outcome) -> outcome.netLoadKw());
    return fan(
        "Load less renewables: how far from the forecast",
        (step, outcome) -> outcome.netLoadKw() - central.get(step).getMean());
  }

  private Chart fan(String title, ToDoubleBiFunction<Integer, Outcome> quantity) {
    Forecast forecast = subject.problem().forecast();
    List<Instant> times = IntStream.range(0, forecast.steps()).mapToObj(forecast::time).toList();
    List<DescriptiveStatistics> samples = byStep(FAN, quantity);
    Chart chart = Chart.overTime(title, "kW", times, subject.problem().site().timezone());
    for (int tail : List.of(25, 5, 1)) {
      chart.add(
          Trace.step("the middle " + (100 - 2 * tail) + " % of samples", percentile(samples, 50))
              .band(percentile(samples, tail), percentile(samples, 100 - tail))
              .colour(0));
    }
    int colour = 1;
    for (UncertaintyStudy.Entry entry : study.entries()) {
      if (entry.sampling().method() == Method.RUT) {
        List<DescriptiveStatistics> points = byStep(entry.sampling(), quantity);
        String label = entry.sampling().label();
        chart.add(
            Trace.step(label + ", highest", each(points, DescriptiveStatistics::getMax))
                .colour(colour)
                .dashed());
        chart.add(
            Trace.step(label + ", lowest", each(points, DescriptiveStatistics::getMin))
                .colour(colour++)
                .dashed());
      }
    }
    return chart;
  }

  private List<DescriptiveStatistics> byStep(
      Sampling sampling, ToDoubleBiFunction<Integer, Outcome> quantity) {
    return IntStream.range(0, subject.problem().forecast().steps())
        .mapToObj(
            step ->
                study
                    .trial()
                    .values(sampling, step, outcome -> quantity.applyAsDouble(step, outcome)))
        .map(DescriptiveStatistics::new)
        .toList();
  }

  private static double[] percentile(List<DescriptiveStatistics> steps, double percent) {
    return each(steps, values -> values.getPercentile(percent));
  }

  private static double[] each(
      List<DescriptiveStatistics> steps, ToDoubleFunction<DescriptiveStatistics> statistic) {
    return steps.stream().mapToDouble(statistic).toArray();
  }
}
