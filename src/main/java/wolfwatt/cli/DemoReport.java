package wolfwatt.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.LinkHealth;
import wolfwatt.field.Protocol;
import wolfwatt.input.Durations;
import wolfwatt.sim.Demo;
import wolfwatt.sim.plant.Ledger;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Status;

/** What the demo prints: a line at each plan, and a summary. */
final class DemoReport {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
  private static final int LEAST_WIDTH = 7;

  private final Site site;
  private final PrintWriter out;
  private boolean headed;

  DemoReport(Site site, PrintWriter out) {
    this.site = site;
    this.out = out;
  }

  /** The load and prices as the plan found them, and the setpoints that it led to. */
  void printPlan(Status status) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("price", TextTable.number(status.grid().buyPerKwh(), 3));
    cells.put("load_kw", TextTable.number(status.loadKw(), 1));
    for (Status.AssetStatus asset : status.assets()) {
      cells.put(asset.asset().id() + "_kw", TextTable.number(shownKw(asset), 1));
    }
    cells.put("grid_kw", TextTable.number(status.grid().setpointKw(), 1));
    for (Store store : site.stores()) {
      cells.put(
          store.id() + "_kwh",
          TextTable.number(status.asset(store.id()).orElseThrow().energyKwh(), 1));
    }
    if (!headed) {
      headed = true;
      printRow("time", cells.keySet(), column -> column, "planned because");
    }
    printRow(
        TIME.format(status.time().atZone(site.timezone())),
        cells.keySet(),
        cells::get,
        status.plan().map(PlanInForce::reason).orElse(""));
  }

  void printSummary(Demo.Summary summary) {
    Ledger.Totals totals = summary.totals();
    out.println();
    printLine("Plant time", Durations.format(summary.elapsed()));
    printLine("Plans", summary.status().activity().plans());
    printLine("Cost", TextTable.number(totals.cost(), 2));
    printLine("Emissions", TextTable.number(totals.emissionsKg(), 1) + " kg");
    printLine("Shortfall", TextTable.number(totals.shortfallKwh(), 1) + " kWh");
    printLine("Surplus", TextTable.number(totals.surplusKwh(), 1) + " kWh");
    printLine("Limit violations", totals.limitViolations());
    totals.firstViolations().forEach(violation -> printLine("", violation));
    printLine("Reads", byProtocol(summary.status(), LinkHealth::reads));
    printLine("Writes", byProtocol(summary.status(), LinkHealth::writes));
    summary.status().alarms().forEach(raised -> printLine("Alarm", raised.alarm().cause()));
  }

  static ObjectNode json(Demo.Summary summary) {
    Ledger.Totals totals = summary.totals();
    ObjectNode document =
        JsonNodeFactory.instance
            .objectNode()
            .put("plans", summary.status().activity().plans())
            .put("cost", totals.cost())
            .put("emissions_kg", totals.emissionsKg())
            .put("limit_violations", totals.limitViolations())
            .put("shortfall_kwh", totals.shortfallKwh())
            .put("surplus_kwh", totals.surplusKwh())
            .put("duration_s", summary.elapsed().toSeconds());
    for (Protocol protocol : Protocol.values()) {
      document
          .withObjectProperty("reads")
          .put(protocol.key(), summary.status().total(protocol, LinkHealth::reads));
      document
          .withObjectProperty("writes")
          .put(protocol.key(), summary.status().total(protocol, LinkHealth::writes));
    }
    return document;
  }

  /** A renewable's setpoint is only its limit. */
  private static double shownKw(Status.AssetStatus status) {
    return status.asset() instanceof Renewable && !(status.setpointKw() < status.powerKw())
        ? status.powerKw()
        : status.setpointKw();
  }

  private void printRow(
      String first, Set<String> columns, Function<String, @Nullable String> cell, String last) {
    out.printf("%-16s", first);
    columns.forEach(
        column ->
            out.printf("  %" + Math.max(LEAST_WIDTH, column.length()) + "s", cell.apply(column)));
    out.println("  " + last);
  }

  private void printLine(String label, Object value) {
    out.printf("%-18s%s%n", label, value);
  }

  private static String byProtocol(Status status, ToLongFunction<LinkHealth> count) {
    return Arrays.stream(Protocol.values())
        .map(protocol -> protocol.key() + " " + status.total(protocol, count))
        .collect(Collectors.joining(", "));
  }
}
