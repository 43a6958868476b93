package wolfwatt.field.mqtt;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.input.TextFile;

/** A payload that holds readings: a bare number, a word, or JSON. */
final class Message {
  private static final int MAX_BYTES = 256 * 1024;
  private static final int LONGEST_SHOWN = 60;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Set<String> NO_VALUE =
      Set.of("", "null", "none", "nan", "n/a", "unavailable", "unknown", "offline");
  private static final Map<String, Double> TRUTH =
      Map.of("true", 1.0, "on", 1.0, "false", 0.0, "off", 0.0);
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonNode root;
  private final long nanos;

  Message(byte[] payload, long nanos) {
    this.nanos = nanos;
    root =
        payload.length > MAX_BYTES
            ? TextNode.valueOf("over the limit of " + MAX_BYTES / 1024 + " KiB")
            : parse(TextFile.decode(payload).strip());
  }

  /** Whether this is a document about something else, as devices that send only changes make. */
  boolean omits(MqttAddress.State address) {
    return root.isContainerNode() && root.at(address.pointer()).isMissingNode();
  }

  Reading read(MqttAddress.State address) {
    if (omits(address)) {
      return malformed(root, "the payload has nothing at " + address.pointer() + suggestion());
    }
    if (!root.isContainerNode() && !address.pointer().isEmpty() && !isNoValue(root)) {
      return malformed(root, "the payload is not a JSON object, so json does not apply");
    }
    JsonNode node = root.isContainerNode() ? root.at(address.pointer()) : root;
    if (node.isContainerNode()) {
      return malformed(node, "this is JSON, not a single value" + suggestion());
    }
    String text = node.asText().strip();
    Optional<Double> value =
        address.words().entrySet().stream()
            .filter(word -> word.getKey().equalsIgnoreCase(text))
            .map(Map.Entry::getValue)
            .findFirst()
            .or(() -> plainValue(text));
    if (value.isPresent()) {
      return Reading.good(value.get(), nanos, shown(node));
    }
    return isNoValue(node)
        ? Reading.bad(Quality.NO_VALUE, nanos, shown(node), "the device has no value")
        : malformed(node, "neither a number nor one of the point's words");
  }

  private static JsonNode parse(String text) {
    try {
      return text.matches("(?s)[{\\[\"].*") ? JSON.readTree(text) : TextNode.valueOf(text);
    } catch (JsonProcessingException notJson) {
      return TextNode.valueOf(text);
    }
  }

  private static Optional<Double> plainValue(String text) {
    return NUMBER.matcher(text).matches()
        ? Optional.of(Double.valueOf(text))
        : Optional.ofNullable(TRUTH.get(text.toLowerCase(Locale.ROOT)));
  }

  private static boolean isNoValue(JsonNode node) {
    return NO_VALUE.contains(node.asText().strip().toLowerCase(Locale.ROOT));
  }

  private Reading malformed(JsonNode node, String cause) {
    return Reading.bad(Quality.MALFORMED, nanos, shown(node), cause);
  }

  private String suggestion() {
    String some =
        numbersIn(root, "").limit(8).map(Message::printable).collect(Collectors.joining(", "));
    return some.isEmpty() ? "" : "; json could be " + some;
  }

  private static Stream<String> numbersIn(JsonNode node, String pointer) {
    if (node.isArray()) {
      return IntStream.range(0, node.size())
          .boxed()
          .flatMap(i -> numbersIn(node.get(i), pointer + "/" + i));
    }
    return node.isNumber() || node.isBoolean()
        ? Stream.of(pointer)
        : node.properties().stream()
            .flatMap(
                field ->
                    numbersIn(
                        field.getValue(),
                        pointer + "/" + field.getKey().replace("~", "~0").replace("/", "~1")));
  }

  private static String shown(JsonNode node) {
    return printable(node.isContainerNode() ? node.toString() : node.asText());
  }

  /** Anyone who can publish chooses this text, and it ends up in terminals and logs. */
  private static String printable(String text) {
    String head = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return head.replaceAll("\\p{C}", "?");
  }
}
