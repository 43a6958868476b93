package wolfwatt.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import wolfwatt.backtest.Bill;
import wolfwatt.backtest.Comparison;

/** A backtest's result, as a table or as JSON. */
enum BacktestOutput {
  TABLE,
  JSON;

  void print(Comparison comparison, PrintWriter out) {
    if (this == JSON) {
      Json.print(json(comparison), out);
    } else {
      table(comparison).print(out);
    }
  }

  private static TextTable table(Comparison comparison) {
    TextTable table =
        new TextTable(
            List.of(
                "strategy",
                "cost",
                "per day",
                "peak charges",
                "emissions kg",
                "peak kW",
                "shortfall kWh"));
    comparison
        .bills()
        .forEach(
            (strategy, bill) ->
                table.add(
                    List.of(
                        strategy.key(),
                        TextTable.number(bill.cost(), 2),
                        TextTable.number(bill.cost() / comparison.days(), 4),
                        TextTable.number(bill.peakCharge(), 2),
                        TextTable.number(bill.emissionsKg(), 1),
                        TextTable.number(bill.peakKw(), 1),
                        TextTable.number(bill.shortfallKwh(), 1))));
    return table;
  }

  private static ObjectNode json(Comparison comparison) {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    document.put("from", comparison.start().toString()).put("to", comparison.end().toString());
    document.put("days", comparison.days());
    ObjectNode strategies = document.putObject("strategies");
    comparison
        .bills()
        .forEach(
            (strategy, total) -> {
              ObjectNode months =
                  fill(strategies.putObject(strategy.key()), total).putObject("months");
              comparison
                  .months(strategy)
                  .forEach((month, bill) -> fill(months.putObject(month.toString()), bill));
            });
    comparison.notes().forEach(document.putArray("notes")::add);
    return document;
  }

  private static ObjectNode fill(ObjectNode node, Bill bill) {
    return node.put("cost", bill.cost())
        .put("energy_cost", bill.energyCost())
        .put("peak_charge", bill.peakCharge())
        .put("plant_cost", bill.plantCost())
        .put("emissions_kg", bill.emissionsKg())
        .put("peak_kw", bill.peakKw())
        .put("import_kwh", bill.importKwh())
        .put("export_kwh", bill.exportKwh())
        .put("curtailed_kwh", bill.curtailedKwh())
        .put("shortfall_kwh", bill.shortfallKwh())
        .put("surplus_kwh", bill.surplusKwh());
  }
}
