package wolfwatt.cli;

import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Score;
import wolfwatt.site.Site;

/** A plan for a terminal: its steps in the site's time, its score, then whatever is amiss. */
record PlanTable(Plan plan, Site site) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mmXXX", Locale.ROOT);

  /** Less than this prints as 0.00. */
  private static final double VISIBLE_KW = 0.005;

  private static final PlanColumn SHORTFALL =
      new PlanColumn("shortfall_kw", 2, PlanStep::shortfallKw);
  private static final PlanColumn SURPLUS = new PlanColumn("surplus_kw", 2, PlanStep::surplusKw);
  private static final PlanColumn CURTAILED =
      new PlanColumn(
          "curtailed_kw",
          2,
          step -> step.curtailedKw().values().stream().mapToDouble(kw -> kw).sum());

  void print(PrintWriter out) {
    printSteps(out);
    out.println();
    printScore(out);
    plan.origin().ifPresent(origin -> printOrigin(origin, out));
    printTroubles(out);
  }

  void printTroubles(PrintWriter out) {
    printImbalance("shortfall", SHORTFALL.value(), out);
    printImbalance("surplus", SURPLUS.value(), out);
    plan.score().violations().forEach(violation -> line(out, "broken limit", violation));
  }

  private void printSteps(PrintWriter out) {
    List<PlanColumn> columns = new ArrayList<>(PlanColumn.schedule(site));
    columns.addAll(PlanColumn.outlook(site));
    Stream.of(CURTAILED, SHORTFALL, SURPLUS)
        .filter(column -> !stepsWith(column.value()).isEmpty())
        .forEach(columns::add);
    columns.add(new PlanColumn("buy_per_kwh", 4, PlanStep::buyPerKwh));
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("time"), columns.stream().map(PlanColumn::name)).toList());
    for (PlanStep step : plan.steps()) {
      List<String> row = new ArrayList<>(List.of(time(step)));
      columns.forEach(
          column ->
              row.add(TextTable.number(column.value().applyAsDouble(step), column.decimals())));
      table.add(row);
    }
    table.print(out);
  }

  private void printScore(PrintWriter out) {
    Score score = plan.score();
    String pollutants =
        score.pollutantsKg().entrySet().stream()
            .map(each -> each.getKey() + " " + TextTable.number(each.getValue(), 3))
            .collect(Collectors.joining(", "));
    line(out, "objective", number(score.objective()) + " ± " + number(score.objectiveStd()));
    line(out, "cost", number(score.cost()));
    line(
        out,
        "emissions",
        number(score.emissionsKg())
            + " kg"
            + (pollutants.isEmpty() ? "" : " (" + pollutants + ")"));
    line(out, "penalty", number(score.penalty()));
  }

  private void printOrigin(Plan.Origin origin, PrintWriter out) {
    String gap = TextTable.number(100 * plan.gap().orElse(Double.NaN), 3);
    origin
        .lowerBound()
        .ifPresent(bound -> line(out, "lower bound", number(bound) + " (gap " + gap + " %)"));
    line(
        out,
        "solver",
        origin.solver()
            + ", seed "
            + origin.seed()
            + ", "
            + TextTable.number(origin.solveMs(), 0)
            + " ms");
  }

  private void printImbalance(String label, ToDoubleFunction<PlanStep> powerKw, PrintWriter out) {
    List<PlanStep> steps = stepsWith(powerKw);
    if (!steps.isEmpty()) {
      PlanStep worst = Collections.max(steps, Comparator.comparingDouble(powerKw));
      double energyKwh =
          plan.steps().stream().mapToDouble(powerKw).sum() * plan.step().toSeconds() / 3600;
      line(
          out,
          label,
          "%s kWh expected in %s, first at %s; at most %s kW, at %s"
              .formatted(
                  number(energyKwh),
                  steps.size() == 1 ? "1 step" : steps.size() + " steps",
                  time(steps.get(0)),
                  number(powerKw.applyAsDouble(worst)),
                  time(worst)));
    }
  }

  private List<PlanStep> stepsWith(ToDoubleFunction<PlanStep> powerKw) {
    return plan.steps().stream().filter(step -> powerKw.applyAsDouble(step) >= VISIBLE_KW).toList();
  }

  private String time(PlanStep step) {
    return TIME.format(step.time().atZone(site.timezone()));
  }

  private static String number(double value) {
    return TextTable.number(value, 2);
  }

  private static void line(PrintWriter out, String label, String text) {
    out.printf("%-13s %s%n", label, text);
  }
}
