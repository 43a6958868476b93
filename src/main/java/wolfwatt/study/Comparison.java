package wolfwatt.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import wolfwatt.input.Durations;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Solver;
import wolfwatt.plan.exact.Engine;
import wolfwatt.plan.exact.ExactSolver;
import wolfwatt.plan.exact.OrTools;

/**
 * Every algorithm's runs on one case.
 *
 * @param optimum empty when it could not be proven
 */
record Comparison(Case subject, Map<Contender, List<Run>> runs, Optional<Timed<Plan>> optimum) {
  private static final Duration PROOF_TIME = Duration.ofMinutes(2);
  private static final double PROVEN_GAP = 1e-5;

  private record Job(Case subject, Contender contender, int seed) {}

  static List<Comparison> of(List<Case> cases, Budget budget, Workers workers) {
    List<Optional<Timed<Plan>>> optima =
        workers.map("Optima", cases, subject -> prove(subject, workers));
    // Seed by seed, so that the first jobs are a fair sample of the time that the rest will take.
    List<Job> jobs = new ArrayList<>();
    for (int seed = 1; seed <= budget.runs(); seed++) {
      for (Case subject : cases) {
        for (Contender contender : Contender.values()) {
          jobs.add(new Job(subject, contender, seed));
        }
      }
    }
    List<Run> done =
        workers.map(
            "Runs",
            jobs,
            job -> Run.of(job.subject().problem(), job.contender(), job.seed(), budget));
    Map<String, Map<Contender, List<Run>>> byCase = new HashMap<>();
    for (int i = 0; i < jobs.size(); i++) {
      byCase
          .computeIfAbsent(jobs.get(i).subject().name(), name -> new EnumMap<>(Contender.class))
          .computeIfAbsent(jobs.get(i).contender(), contender -> new ArrayList<>())
          .add(done.get(i));
    }
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                new Comparison(
                    cases.get(i),
                    byCase.getOrDefault(cases.get(i).name(), Map.of()),
                    optima.get(i)))
        .toList();
  }

  private static Optional<Timed<Plan>> prove(Case subject, Workers workers) {
    String reason = "it could not be proven within " + Durations.format(PROOF_TIME);
    try {
      OrTools.load();
      Solver.Options options = new Solver.Options(1, PROOF_TIME, 1, Optional.empty());
      Timed<Plan> plan =
          Timed.of(
              () ->
                  new ExactSolver(Engine.SCIP, ExactSolver.PROOF_GAP)
                      .solve(subject.problem(), options));
      if (plan.value().gap().orElse(1) <= PROVEN_GAP) {
        return Optional.of(plan);
      }
    } catch (OrTools.UnavailableException | ExactSolver.OutOfTimeException e) {
      reason = String.valueOf(e.getMessage());
    }
    workers.note(subject.name() + " goes without its optimum: " + reason);
    return Optional.empty();
  }

  List<Run> runs(Contender contender) {
    return runs.getOrDefault(contender, List.of());
  }

  DescriptiveStatistics statistics(Contender contender, ToDoubleFunction<Run> measure) {
    return new DescriptiveStatistics(runs(contender).stream().mapToDouble(measure).toArray());
  }

  DescriptiveStatistics objectives(Contender contender) {
    return statistics(contender, Run::objective);
  }

  Run best(Contender contender) {
    return Collections.min(runs(contender), Comparator.comparingDouble(Run::objective));
  }

  double pValue(Contender rival) {
    return RankSum.pValue(
        objectives(Contender.IGWO_PAPER).getValues(), objectives(rival).getValues());
  }

  /** Whether a rival wins most pairings of its runs with those of igwo-paper. */
  boolean ranksAbovePaper(Contender rival) {
    int lead = 0;
    for (Run ours : runs(Contender.IGWO_PAPER)) {
      for (Run theirs : runs(rival)) {
        lead += Double.compare(ours.objective(), theirs.objective());
      }
    }
    return lead > 0;
  }

  double[] medianCurve(Contender contender) {
    return IntStream.range(0, best(contender).curve().size())
        .mapToDouble(i -> statistics(contender, run -> run.curve().get(i)).getPercentile(50))
        .toArray();
  }

  /** The optimum, or failing that the best objective of any run. */
  double yardstick() {
    return optimum
        .map(plan -> plan.value().score().objective())
        .orElseGet(
            () ->
                runs.keySet().stream()
                    .mapToDouble(each -> best(each).objective())
                    .min()
                    .orElseThrow());
  }

  /** How far an objective lies above the yardstick, in percent of its size, or of 0.01 at least. */
  double excessPercent(double objective) {
    return 100 * (objective - yardstick()) / Math.max(0.01, Math.abs(yardstick()));
  }
}
