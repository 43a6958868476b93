package wolfwatt.sim.device;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import wolfwatt.field.mqtt.MqttAddress.Command;
import wolfwatt.field.mqtt.MqttAddress.State;

/** How simulated devices spell what they report, and read what they are told. */
final class MqttPayloads {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private MqttPayloads() {}

  /** One payload for all the values on a topic. */
  static String report(Map<State, Double> values) {
    JsonNode document = NODES.missingNode();
    for (Map.Entry<State, Double> value : values.entrySet()) {
      State address = value.getKey();
      document =
          put(document, JsonPointer.compile(address.pointer()), spell(address, value.getValue()));
    }
    if (document.isNull()) {
      return "unavailable";
    }
    return document.isContainerNode() ? document.toString() : document.asText();
  }

  /** The value in a command, if the payload is one for this address. */
  static OptionalDouble command(Command address, String payload) {
    String pattern =
        Arrays.stream(address.template().strip().split(Pattern.quote(Command.VALUE), -1))
            .map(Pattern::quote)
            .collect(Collectors.joining("(.+?)"));
    Matcher parts = Pattern.compile(pattern).matcher(payload.strip());
    if (!parts.matches() || parts.groupCount() == 0) {
      return OptionalDouble.empty();
    }
    try {
      Double word = address.words().get(parts.group(1));
      double value = word != null ? word : Double.parseDouble(parts.group(1));
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }

  private static JsonNode spell(State address, double value) {
    for (Map.Entry<String, Double> word : address.words().entrySet()) {
      if (word.getValue() == value) {
        return NODES.textNode(word.getKey());
      }
    }
    return Double.isFinite(value) ? NODES.numberNode(value) : NODES.nullNode();
  }

  private static JsonNode put(JsonNode into, JsonPointer at, JsonNode value) {
    if (at.matches()) {
      return value;
    }
    if (at.mayMatchElement() && at.getMatchingIndex() < 64 && !into.isObject()) {
      ArrayNode array = into instanceof ArrayNode existing ? existing : NODES.arrayNode();
      int index = at.getMatchingIndex();
      while (array.size() <= index) {
        array.addNull();
      }
      array.set(index, put(array.get(index), at.tail(), value));
      return array;
    }
    ObjectNode object = into instanceof ObjectNode existing ? existing : NODES.objectNode();
    String key = at.getMatchingProperty();
    return object.set(key, put(object.path(key), at.tail(), value));
  }
}
