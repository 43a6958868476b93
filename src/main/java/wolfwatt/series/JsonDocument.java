package wolfwatt.series;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A parsed JSON document, and what its envelope says. */
record JsonDocument(JsonNode root) {
  private static final int MAX_TOKENS = 1_000_000;
  private static final ObjectMapper PARSER =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder()
                      .maxNestingDepth(SeriesReader.MAX_DEPTH)
                      .maxTokenCount(MAX_TOKENS)
                      .build())
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .enable(
                  JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                  JsonReadFeature.ALLOW_TRAILING_COMMA,
                  JsonReadFeature.ALLOW_JAVA_COMMENTS)
              .build());

  /** Where the providers put the text of an error. */
  private static final List<String> ERROR_TEXTS =
      List.of(
          "/errors/0/message",
          "/response_status/message",
          "/message/text",
          "/reason",
          "/detail/0/msg",
          "/detail",
          "/error/message",
          "/error",
          "/title",
          "/message");

  /** Several values in a row, as in JSON Lines, read as one array. */
  static JsonDocument parse(String text, ReadContext context) {
    try (JsonParser parser = PARSER.createParser(text);
        MappingIterator<JsonNode> values = PARSER.readValues(parser, JsonNode.class)) {
      List<JsonNode> all = values.readAll();
      return new JsonDocument(all.size() == 1 ? all.get(0) : PARSER.createArrayNode().addAll(all));
    } catch (StreamConstraintsException e) {
      throw context.fault(
          "is past a limit for JSON: "
              + SeriesReader.MAX_DEPTH
              + " levels of nesting, "
              + MAX_TOKENS
              + " tokens, or the length of one");
    } catch (JacksonException e) {
      JsonLocation at = e.getLocation();
      throw context.fault(
          at == null ? 0 : at.getLineNr(),
          "is not valid JSON: "
              + ReadContext.printable(
                  e.getOriginalMessage().replaceFirst("(?s) ?\\((for|start marker).*", "")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The provider's complaint, for a document that turned out to hold no data. */
  Optional<Reply> refusal() {
    return ERROR_TEXTS.stream()
        .map(root::at)
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .filter(text -> !text.isBlank())
        .findFirst()
        .map(
            text -> {
              Optional<Instant> retryAt =
                  Times.find(root.at("/message/ratelimit/retry-at").asText(), ZoneOffset.UTC);
              return new Reply.Refusal(
                  ReadContext.printable(text)
                      + retryAt.map(time -> " Retry at " + time + ".").orElse(""),
                  retryAt);
            });
  }

  Optional<String> nextPage() {
    return Stream.of("/next", "/links/next")
        .map(root::at)
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .filter(link -> !link.isBlank())
        .findFirst();
  }

  /** Whether there is a list where rows would be, with nothing in it. */
  boolean hasEmptyList() {
    return Stream.concat(Stream.of(root), root.valueStream())
        .anyMatch(node -> node.isArray() && node.isEmpty());
  }
}
