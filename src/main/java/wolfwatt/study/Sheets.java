package wolfwatt.study;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Score;
import wolfwatt.plan.exact.ExactSolver;
import wolfwatt.study.Case.Published;
import wolfwatt.study.Trial.Estimate;

/** A study's results as tables. Times have a table of their own, so that the others never vary. */
final class Sheets {
  private static final List<Map.Entry<String, ToDoubleFunction<Score>>> MEASURES =
      List.of(
          Map.entry("objective", Score::objective),
          Map.entry("cost", Score::cost),
          Map.entry("emissions_kg", Score::emissionsKg));

  private final Sheet runs = new Sheet("runs", "case,algorithm,seed,objective");
  private final Sheet tests = new Sheet("tests", "case,algorithm,p_value");
  private final Sheet summary =
      new Sheet(
          "summary",
          "case,algorithm,measure,best,mean,worst,std,published_best,published_mean,published_std");
  private final Sheet convergence =
      new Sheet("convergence", "case,algorithm,iteration,median_objective");
  private final Sheet tradeOff =
      new Sheet(
          "tradeoff",
          "cost_weight,emissions_weight,cost,emissions_kg,penalty,marginal_cost_per_kg");
  private final Sheet estimates =
      new Sheet("estimates", "method,points,cost_mean,cost_std,emissions_kg_mean,emissions_kg_std");
  private final Sheet plans =
      new Sheet("robustness", "method,promised_objective,objective,cost,emissions_kg,penalty");
  private final Sheet times = new Sheet("times", "case,work,cpu_ms");

  private Sheets() {}

  static List<Sheet> of(Study study) {
    Sheets sheets = new Sheets();
    for (Comparison comparison : study.comparisons()) {
      for (Contender contender : Contender.values()) {
        sheets.addRuns(comparison, contender, study.budget());
        sheets.addSummary(comparison, contender);
      }
      comparison
          .optimum()
          .ifPresent(optimum -> sheets.addOptimum(comparison.subject().name(), optimum));
    }
    sheets.addTradeOff(study.tradeOff());
    sheets.addUncertainty(study.main().subject(), study.uncertainty());
    return List.of(
        sheets.runs,
        sheets.tests,
        sheets.summary,
        sheets.convergence,
        sheets.tradeOff,
        sheets.estimates,
        sheets.plans,
        sheets.times);
  }

  private void addRuns(Comparison comparison, Contender contender, Budget budget) {
    String name = comparison.subject().name();
    comparison
        .runs(contender)
        .forEach(run -> runs.add(name, contender.label(), run.seed(), run.objective()));
    times.add(name, contender.label(), comparison.statistics(contender, Run::cpuMs).getMean());
    if (contender != Contender.IGWO_PAPER) {
      tests.add(name, contender.label(), comparison.pValue(contender));
    }
    int[] iterations = Run.checkpoints(budget).toArray();
    double[] curve = comparison.medianCurve(contender);
    for (int i = 0; i < curve.length; i++) {
      convergence.add(name, contender.label(), iterations[i], curve[i]);
    }
  }

  private void addSummary(Comparison comparison, Contender contender) {
    for (Map.Entry<String, ToDoubleFunction<Score>> measure : MEASURES) {
      addSummary(
          comparison.subject().name(),
          contender.label(),
          measure.getKey(),
          comparison.statistics(contender, run -> measure.getValue().applyAsDouble(run.score())),
          measure.equals(MEASURES.get(0))
              ? comparison.subject().published(contender)
              : Published.NOTHING);
    }
  }

  private void addOptimum(String name, Timed<Plan> optimum) {
    for (Map.Entry<String, ToDoubleFunction<Score>> measure : MEASURES) {
      double value = measure.getValue().applyAsDouble(optimum.value().score());
      addSummary(
          name,
          ExactSolver.NAME,
          measure.getKey(),
          new DescriptiveStatistics(new double[] {value}),
          Published.NOTHING);
    }
    times.add(name, ExactSolver.NAME, optimum.cpuMs());
  }

  private void addSummary(
      String name,
      String algorithm,
      String measure,
      DescriptiveStatistics values,
      Published published) {
    summary.add(
        name,
        algorithm,
        measure,
        values.getMin(),
        values.getMean(),
        values.getMax(),
        values.getStandardDeviation(),
        published.best(),
        published.mean(),
        published.std());
  }

  private void addTradeOff(TradeOff curve) {
    for (int i = 0; i < curve.points().size(); i++) {
      TradeOff.Point point = curve.points().get(i);
      tradeOff.add(
          point.weights().cost(),
          point.weights().emissions(),
          point.cost(),
          point.emissionsKg(),
          point.score().penalty(),
          curve.marginalCostPerKg(i));
    }
  }

  private void addUncertainty(Case subject, UncertaintyStudy uncertainty) {
    for (UncertaintyStudy.Entry entry : uncertainty.entries()) {
      String method = entry.sampling().label();
      Estimate fared = entry.fared();
      addEstimate(subject, method, entry.estimate());
      plans.add(
          method,
          entry.plan().value().score().objective(),
          fared.objective(subject.problem().site().planning().weights()),
          fared.cost().mean(),
          fared.emissionsKg().mean(),
          fared.penalty());
      times.add(subject.name(), "plan with " + method, entry.plan().cpuMs());
    }
    addEstimate(subject, "reference", uncertainty.reference());
  }

  private void addEstimate(Case subject, String method, Timed<Estimate> timed) {
    Estimate estimate = timed.value();
    estimates.add(
        method,
        estimate.points(),
        estimate.cost().mean(),
        estimate.cost().std(),
        estimate.emissionsKg().mean(),
        estimate.emissionsKg().std());
    times.add(subject.name(), "estimate with " + method, timed.cpuMs());
  }
}
