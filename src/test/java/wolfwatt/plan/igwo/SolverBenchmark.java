package wolfwatt.plan.igwo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Problems;
import wolfwatt.plan.Problems.Solved;
import wolfwatt.plan.RandomSites;
import wolfwatt.plan.Solver;
import wolfwatt.plan.exact.Engine;
import wolfwatt.plan.exact.ExactSolver;
import wolfwatt.plan.igwo.IgwoSolver.Parts;

/**
 * The default solver beside SCIP and HiGHS, each on one thread: {@code bin/benchmark solver [paper]
 * [sites] [unseen[=COUNT]] [large] [scaling] [parts]}. With no argument it runs them all.
 */
public final class SolverBenchmark {
  private static final List<String> SECTIONS =
      List.of("paper", "sites", "unseen", "large", "scaling", "parts");
  private static final double PEER_GAP = 1e-3;
  private static final int UNSEEN_SITES = 60;
  private static final int LARGE_SITES = 6;

  /** Far from the seeds on which the solver was tuned. */
  private static final int FIRST_UNSEEN_SEED = 50_000;

  private SolverBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    for (String section : arguments.length == 0 ? SECTIONS : List.of(arguments)) {
      String[] words = section.split("=", 2);
      System.out.printf("%n## %s%n%n", words[0]);
      switch (words[0]) {
        case "paper" -> paper();
        case "sites" -> sites();
        case "unseen" -> unseen(words.length > 1 ? Integer.parseInt(words[1]) : UNSEEN_SITES);
        case "large" -> large();
        case "scaling" -> scaling();
        case "parts" -> parts();
        default -> throw new IllegalArgumentException("the sections are " + SECTIONS);
      }
    }
  }

  private static void paper() throws IOException {
    warmUp();
    header(
        "Setting", "Worst gap of 30 seeds, %", "Median ms", "Slowest ms", "Bound below optimum, %");
    for (Solved solved : Problems.paperSettings()) {
      List<Plan> plans =
          IntStream.rangeClosed(1, 30)
              .mapToObj(seed -> new IgwoSolver().solve(solved.problem(), Solves.options(seed)))
              .toList();
      double[] ms = plans.stream().mapToDouble(SolverBenchmark::ms).sorted().toArray();
      double worst =
          plans.stream().mapToDouble(plan -> gap(plan, solved.optimum())).max().orElseThrow();
      row(
          "%s | %.4f | %.0f | %.0f | %.2f",
          solved, worst, ms[ms.length / 2], ms[ms.length - 1], boundGap(plans.get(0), solved));
    }
  }

  private static void sites() throws IOException, InterruptedException {
    warmUp();
    header(
        "Site",
        "Steps",
        "Gap, %",
        "Bound below optimum, %",
        "Warm ms",
        "Fresh JVM ms",
        "SCIP ms",
        "HiGHS ms");
    List<double[]> rows = new ArrayList<>();
    for (Solved solved : Problems.referenceSites()) {
      Problem problem = solved.problem();
      Plan plan = Solves.plan(problem);
      double[] row = {
        gap(plan, solved.optimum()),
        boundGap(plan, solved),
        ms(plan),
        freshMs(solved.name()),
        ms(new ExactSolver(Engine.SCIP, PEER_GAP).solve(problem, Solves.options(1))),
        ms(new ExactSolver(Engine.HIGHS, PEER_GAP).solve(problem, Solves.options(1)))
      };
      rows.add(row);
      siteRow(solved.name() + " | " + plan.steps().size(), row);
    }
    siteRow("Mean | ", byColumn(rows, DoubleSummaryStatistics::getAverage));
    siteRow("Worst | ", byColumn(rows, DoubleSummaryStatistics::getMax));
  }

  private static void siteRow(String name, double[] row) {
    row(
        "%s | %.4f | %.2f | %.0f | %.0f | %.0f | %.0f",
        name, row[0], row[1], row[2], row[3], row[4], row[5]);
  }

  /** The first solve of a JVM, as a user gets it: through the launcher, and on every core. */
  private static double freshMs(String site) throws IOException, InterruptedException {
    ProcessBuilder plan =
        new ProcessBuilder(
            "bin/wolfwatt",
            "plan",
            Problems.SITES.resolve(site + ".yaml").toString(),
            "--forecast",
            Problems.SITES.resolve(site + ".csv").toString(),
            "--format",
            "json");
    plan.environment().put("WOLFWATT_JAVA_OPTS", "-Xmx64m");
    Process process = plan.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    JsonNode printed = new ObjectMapper().readTree(process.getInputStream());
    if (process.waitFor() != 0) {
      throw new IllegalStateException("a fresh JVM failed on " + site);
    }
    return printed.get("solve_ms").asDouble();
  }

  /** Each against the best that SCIP finds within 0.01 % or 20 seconds. */
  private static void unseen(int count) throws IOException {
    warmUp();
    List<double[]> rows = new ArrayList<>();
    for (int seed = FIRST_UNSEEN_SEED; seed < FIRST_UNSEEN_SEED + count; seed++) {
      Problem problem = RandomSites.usual(seed);
      Plan plan = Solves.plan(problem);
      Solved solved =
          new Solved("", problem, exact(problem, 1e-4, Duration.ofSeconds(20)).score().objective());
      rows.add(new double[] {gap(plan, solved.optimum()), boundGap(plan, solved), ms(plan)});
    }
    header(count + " sites", "Gap to SCIP, %", "Bound below SCIP, %", "Warm ms");
    double[] mean = byColumn(rows, DoubleSummaryStatistics::getAverage);
    double[] worst = byColumn(rows, DoubleSummaryStatistics::getMax);
    row("Mean | %.4f | %.2f | %.0f", mean[0], mean[1], mean[2]);
    row("Worst | %.4f | %.2f | %.0f", worst[0], worst[1], worst[2]);
  }

  /** Sites of 12 generators, 4 stores and 96 steps, beside SCIP's best in two minutes. */
  private static void large() throws IOException {
    warmUp();
    header("Seed", "Gap to SCIP, %", "Without the pack, %", "Seconds", "SCIP seconds");
    for (int seed = FIRST_UNSEEN_SEED; seed < FIRST_UNSEEN_SEED + LARGE_SITES; seed++) {
      Problem problem = RandomSites.of(seed, 12, 4, 15, 1);
      Plan plan = Solves.plan(problem);
      Plan refined = new IgwoSolver(Parts.REFINEMENT).solve(problem, Solves.options(1));
      Plan peer = exact(problem, PEER_GAP, Duration.ofMinutes(2));
      double best = peer.score().objective();
      row(
          "%d | %.3f | %.3f | %.1f | %.1f",
          seed, gap(plan, best), gap(refined, best), ms(plan) / 1000, ms(peer) / 1000);
    }
  }

  private static void scaling() throws IOException {
    warmUp();
    List<double[]> sameDay = new ArrayList<>();
    for (Solved solved : Problems.referenceSites()) {
      if (solved.problem().forecast().steps() == 96) {
        sameDay.add(times(solved.problem(), Problems.repeated(solved.problem(), 10)));
      }
    }
    List<double[]> newDays = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      int seed = FIRST_UNSEEN_SEED + i;
      newDays.add(
          times(
              RandomSites.of(seed, 1 + i / 2, 1 + i % 2, 15, 1),
              RandomSites.of(seed, 1 + i / 2, 1 + i % 2, 15, 10)));
    }
    header("Sites", "96 steps, mean ms", "960 steps, mean ms", "Ratio", "Worst ratio");
    scalingRow("reference sites, the same day ten times", sameDay);
    scalingRow("generated sites, ten different days", newDays);
  }

  private static double[] times(Problem day, Problem tenDays) {
    double dayMs =
        IntStream.range(0, 3).mapToDouble(run -> ms(Solves.plan(day))).average().orElseThrow();
    double tenDaysMs = ms(Solves.plan(tenDays));
    return new double[] {dayMs, tenDaysMs, tenDaysMs / dayMs};
  }

  private static void scalingRow(String name, List<double[]> rows) {
    double[] mean = byColumn(rows, DoubleSummaryStatistics::getAverage);
    row(
        "%d %s | %.0f | %.0f | %.1f | %.1f",
        rows.size(),
        name,
        mean[0],
        mean[1],
        mean[1] / mean[0],
        byColumn(rows, DoubleSummaryStatistics::getMax)[2]);
  }

  private static void parts() throws IOException {
    warmUp();
    header("Part", "Mean gap, %", "Worst gap, %", "Mean ms");
    for (Parts parts : Parts.values()) {
      List<double[]> rows = measure(parts, Problems.referenceSites());
      double[] mean = byColumn(rows, DoubleSummaryStatistics::getAverage);
      row(
          "%s | %.4f | %.4f | %.0f",
          parts.name().toLowerCase(Locale.ROOT),
          mean[0],
          byColumn(rows, DoubleSummaryStatistics::getMax)[0],
          mean[1]);
    }
  }

  private static List<double[]> measure(Parts parts, List<Solved> problems) {
    List<double[]> rows = new ArrayList<>();
    for (Solved solved : problems) {
      Plan plan = new IgwoSolver(parts).solve(solved.problem(), Solves.options(1));
      rows.add(new double[] {gap(plan, solved.optimum()), ms(plan)});
    }
    return rows;
  }

  private static void warmUp() throws IOException {
    Problems.referenceSites().forEach(solved -> Solves.plan(solved.problem()));
  }

  private static Plan exact(Problem problem, double gap, Duration limit) {
    return new ExactSolver(Engine.SCIP, gap)
        .solve(problem, new Solver.Options(1, limit, 1, Optional.empty()));
  }

  private static double gap(Plan plan, double optimum) {
    return 100 * (plan.score().objective() - optimum) / Math.abs(optimum);
  }

  private static double boundGap(Plan plan, Solved solved) {
    double below = solved.optimum() - Solves.bound(plan, solved.problem());
    if (below < 0) {
      throw new IllegalStateException("the bound is above the optimum of " + solved);
    }
    return 100 * below / Math.abs(solved.optimum());
  }

  private static double ms(Plan plan) {
    return plan.origin().orElseThrow().solveMs();
  }

  private static double[] byColumn(
      List<double[]> rows, ToDoubleFunction<DoubleSummaryStatistics> summary) {
    return IntStream.range(0, rows.get(0).length)
        .mapToDouble(
            column ->
                summary.applyAsDouble(
                    rows.stream().mapToDouble(row -> row[column]).summaryStatistics()))
        .toArray();
  }

  private static void header(String... titles) {
    System.out.println("| " + String.join(" | ", titles) + " |\n|" + "---|".repeat(titles.length));
  }

  private static void row(String format, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }
}
