package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;

/** A provider whose JSON says more than its rows do, told by its structure. */
interface JsonFormat {
  String name();

  boolean recognises(JsonNode root);

  Table read(JsonNode root, ReadContext context);
}
