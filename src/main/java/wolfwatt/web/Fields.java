package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import wolfwatt.status.JsonValues;

/** The named values of a request. Whatever is missing, misspelt or of the wrong type is refused. */
record Fields(JsonNode values) {
  private static final ObjectReader STRICT =
      new ObjectMapper()
          .reader()
          .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  static Fields ofJson(String body) {
    String wanted = "the body must be one JSON object, such as {\"kind\": \"replan\"}";
    try {
      JsonNode values = STRICT.readTree(body.replaceFirst("^\uFEFF", ""));
      if (!values.isObject()) {
        throw malformed(wanted);
      }
      return new Fields(values);
    } catch (JsonProcessingException e) {
      throw malformed(wanted + ": " + e.getOriginalMessage().split(" \\(|: ", 2)[0]);
    }
  }

  static Fields ofQuery(String query) {
    ObjectNode values = JsonValues.object();
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      String name = URLDecoder.decode(parts[0], StandardCharsets.UTF_8);
      if (values.has(name)) {
        throw malformed(name + " is given twice");
      }
      if (!pair.isEmpty()) {
        values.put(
            name, parts.length < 2 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
      }
    }
    return new Fields(values);
  }

  /** The value of {@code kind}, with no field beside it but those that this kind takes. */
  String kind(Map<String, List<String>> fieldsByKind) {
    String kind = values.path("kind").asText();
    List<String> known = fieldsByKind.get(kind);
    if (known == null) {
      throw malformed(
          "kind must be one of " + String.join(", ", new TreeSet<>(fieldsByKind.keySet())));
    }
    values.forEachEntry(
        (name, value) -> {
          if (!name.equals("kind") && !known.contains(name)) {
            throw malformed(
                kind
                    + " takes no "
                    + name
                    + (known.isEmpty() ? "" : ", only " + String.join(", ", known)));
          }
        });
    return kind;
  }

  boolean has(String name) {
    return values.has(name);
  }

  String text(String name) {
    if (!values.path(name).isTextual()) {
      throw malformed(name + " must be given, as text");
    }
    return values.path(name).asText();
  }

  double number(String name) {
    JsonNode value = values.path(name);
    if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
      throw malformed(name + " must be given, as a number");
    }
    return value.doubleValue();
  }

  private static Refusal malformed(String cause) {
    return new Refusal(HTTP_BAD_REQUEST, cause);
  }
}
