package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tibber's GraphQL reply, however it is wrapped. Its total is per kWh, with taxes. */
final class Tibber implements JsonFormat {
  @Override
  public String name() {
    return "Tibber";
  }

  @Override
  public boolean recognises(JsonNode root) {
    return root.findPath("viewer").isObject();
  }

  @Override
  public Table read(JsonNode root, ReadContext context) {
    JsonNode viewer = root.findPath("viewer");
    List<JsonNode> homes =
        viewer.has("homes")
            ? viewer.get("homes").valueStream().toList()
            : List.of(viewer.path("home"));
    // A home without a contract has no prices.
    Map<String, List<JsonNode>> prices = new LinkedHashMap<>();
    for (int i = 0; i < homes.size(); i++) {
      JsonNode home = homes.get(i);
      if (home.findValue("startsAt") != null) {
        String name =
            "home "
                + (i + 1)
                + " "
                + home.path("appNickname").asText("")
                + " "
                + home.path("id").asText("");
        prices.put(name.strip(), home.findParents("startsAt"));
      }
    }
    if (prices.isEmpty()) {
      return Table.EMPTY;
    }
    List<JsonNode> chosen =
        List.copyOf(prices.values()).get(context.chooseArea(List.copyOf(prices.keySet())));
    return SheetReader.read(
        JsonSheets.ofRecords(chosen, context), Mapping.ofPrice("total", Unit.PER_KWH), context);
  }
}
