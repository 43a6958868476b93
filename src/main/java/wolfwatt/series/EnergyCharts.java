package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;

/** Day-ahead prices from Fraunhofer ISE's Energy-Charts. */
final class EnergyCharts implements JsonFormat {
  @Override
  public String name() {
    return "Energy-Charts";
  }

  @Override
  public boolean recognises(JsonNode root) {
    return root.has("unix_seconds") && root.has("price");
  }

  @Override
  public Table read(JsonNode root, ReadContext context) {
    Unit unit = Unit.ofPrice(root.path("unit").asText("EUR/MWh"), context);
    Mapping mapping = Mapping.ofPrice("price", unit);
    return JsonSheets.of(root, context)
        .map(sheet -> SheetReader.read(sheet, mapping, context))
        .orElse(Table.EMPTY);
  }
}
