package wolfwatt.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Numbers in JSON, where null means unknown. */
public final class JsonValues {
  private JsonValues() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? Double.valueOf(value) : null;
  }

  public static double number(JsonNode value) {
    return value.isNumber() ? value.doubleValue() : Double.NaN;
  }

  public static ObjectNode numbers(Map<String, Double> values) {
    ObjectNode node = object();
    new TreeMap<>(values).forEach((key, value) -> node.put(key, orNull(value)));
    return node;
  }

  /** Reads every field of an object. */
  public static <T> Map<String, T> fields(JsonNode node, Function<JsonNode, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    node.forEachEntry((key, value) -> values.put(key, reader.apply(value)));
    return values;
  }
}
