package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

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
    Mapping mapping = Mapping.of(Map.of(Columns.PRICE, new Mapping.Column("price", unit)));
    return JsonSheets.of(root, context)
        .map(sheet -> SheetReader.read(sheet, mapping, context))
        .orElse(Table.EMPTY);
  }
}
