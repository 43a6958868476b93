package wolfwatt.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import wolfwatt.chart.Report;
import wolfwatt.plan.Problem;

/** A finished study. Apart from times, its numbers do not depend on the number of threads. */
public final class Study {
  /** Case 3 has both the store and the grid limit. */
  private static final int MAIN_PAPER_CASE = 2;

  private final Budget budget;
  private final List<Comparison> comparisons;
  private final Comparison main;
  private final TradeOff tradeOff;
  private final UncertaintyStudy uncertainty;

  private Study(
      List<Case> cases, int mainCase, Budget budget, int threads, Consumer<String> progress) {
    this.budget = budget;
    try (Workers workers = new Workers(threads, progress)) {
      comparisons = Comparison.of(cases, budget, workers);
      main = comparisons.get(mainCase);
      tradeOff = TradeOff.sweep(main.subject().problem(), workers);
      uncertainty = UncertaintyStudy.of(main.subject().problem(), workers);
    }
  }

  public static Study ofPaper(Budget budget, int threads, Consumer<String> progress) {
    return new Study(PaperCases.all(), MAIN_PAPER_CASE, budget, threads, progress);
  }

  public static Study of(Problem problem, Budget budget, int threads, Consumer<String> progress) {
    return new Study(
        List.of(new Case(problem.site().name(), problem, Map.of())), 0, budget, threads, progress);
  }

  /** The report and the CSV files, by file name. */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    Sheets.of(this).forEach(sheet -> files.put(sheet.name() + ".csv", sheet.csv()));
    files.put("report.html", report().html());
    return files;
  }

  /** The CSV files' rows, in an array for each. */
  public JsonNode json() {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    Sheets.of(this).forEach(sheet -> sheet.addTo(document.putArray(sheet.name())));
    return document;
  }

  /** A header, then a row for each case with its optimum and each algorithm's mean objective. */
  public List<List<String>> overview() {
    return AlgorithmSections.overview(comparisons);
  }

  private Report report() {
    boolean paper = !main.subject().published().isEmpty();
    Report report =
        new Report("Study of " + (paper ? "the paper's microgrid" : main.subject().name()));
    if (paper) {
      report.paragraph(
          "The test system and the published values are from Heydari et al., Frontiers in Energy Research 13:1739604 (2026), CC BY 4.0. The paper leaves out the store's efficiency, the export tax, the initial states and the forecast errors; ours are inferred from its schedules.");
    }
    report.tiles(tiles());
    report.section("Mean objective of each algorithm");
    report.paragraph(
        "igwo-paper is IGWO as published. It and its four rivals search the same raw setpoints with %d agents for %d iterations, with seeds 1 to %d. igwo is Wolfwatt's own solver. Lower is better; p is from the two-sided Wilcoxon rank-sum test against igwo-paper, judged at 5 %%, and times are CPU time."
            .formatted(budget.agents(), budget.iterations(), budget.runs()));
    List<List<String>> overview = overview();
    report.table(overview.get(0), overview.subList(1, overview.size()));
    TradeOffSection.add(report, main.subject(), tradeOff);
    new UncertaintySection(main.subject(), uncertainty).addTo(report);
    for (Comparison comparison : comparisons) {
      AlgorithmSections.addCase(report, comparison, budget);
      ScheduleSection.add(report, comparison);
    }
    return report;
  }

  private List<Report.Tile> tiles() {
    List<Report.Tile> tiles = new ArrayList<>();
    String yardstick = main.optimum().isPresent() ? "proven optimum" : "best run";
    tiles.add(
        new Report.Tile(
            main.subject().name() + ", " + yardstick, Cells.number(main.yardstick()), "objective"));
    for (Contender contender : List.of(Contender.IGWO, Contender.IGWO_PAPER)) {
      tiles.add(
          new Report.Tile(
              contender.label() + ", mean run",
              Cells.percent(main.excessPercent(main.objectives(contender).getMean())),
              "above that, in " + Cells.millis(main.statistics(contender, Run::cpuMs).getMean())));
    }
    if (tradeOff.points().size() > 1) {
      tiles.add(
          new Report.Tile(
              "The first kilograms avoided cost",
              Cells.number(tradeOff.marginalCostPerKg(1), 3),
              "each, from the cheapest plan"));
    }
    return tiles;
  }

  Budget budget() {
    return budget;
  }

  List<Comparison> comparisons() {
    return comparisons;
  }

  Comparison main() {
    return main;
  }

  TradeOff tradeOff() {
    return tradeOff;
  }

  UncertaintyStudy uncertainty() {
    return uncertainty;
  }
}
