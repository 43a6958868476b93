package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.series.Sheet.Row;

/** Lays the usual shapes of a JSON time series out as rows. A nested field is named by its path. */
final class JsonSheets {
  private JsonSheets() {}

  /** The first part of a document that has rows, or empty. */
  static Optional<Sheet> search(JsonNode node, ReadContext context) {
    Optional<Sheet> here = of(node, context);
    return here.filter(JsonSheets::hasTime)
        .or(() -> below(node, context))
        .or(() -> here)
        .map(
            sheet ->
                node.path("unit").isTextual() ? sheet.titled(node.path("unit").asText()) : sheet);
  }

  /** Lists of one shape, such as today's and tomorrow's, are joined. */
  private static Optional<Sheet> below(JsonNode node, ReadContext context) {
    List<Sheet> found =
        node.valueStream()
            .filter(JsonNode::isContainerNode)
            .limit(Sheet.MAX_COLUMNS)
            .flatMap(child -> search(child, context).filter(JsonSheets::hasTime).stream())
            .toList();
    return found.stream()
        .findFirst()
        .map(
            first -> {
              List<Sheet> alike =
                  found.stream().filter(sheet -> sheet.header().equals(first.header())).toList();
              if (alike.size() < found.size()) {
                context.note(
                    "has several kinds of rows and took the first; "
                        + ReadContext.setting("rows")
                        + " chooses another");
              }
              return first.withRows(() -> alike.stream().flatMap(sheet -> sheet.rows().get()));
            });
  }

  /** The rows that this very node holds, or empty. */
  static Optional<Sheet> of(JsonNode node, ReadContext context) {
    if (node.isArray()) {
      return node.path(0).isContainerNode()
          ? Optional.of(ofRecords(node.valueStream().toList(), context))
          : Optional.empty();
    }
    if (isKeyedByTime(node)) {
      return Optional.of(
          sheet(
              () -> node.propertyStream().map(field -> timed(field.getKey(), field.getValue())),
              context));
    }
    if (!node.isEmpty() && node.valueStream().allMatch(JsonSheets::isKeyedByTime)) {
      return Optional.of(ofColumnsKeyedByTime(node, context));
    }
    return ofArrays(node, context);
  }

  static Sheet ofRecords(List<JsonNode> records, ReadContext context) {
    return sheet(
        () -> records.stream().map(record -> flatten("", record, new LinkedHashMap<>())), context);
  }

  private static Sheet ofColumnsKeyedByTime(JsonNode node, ReadContext context) {
    return sheet(
        () ->
            node.valueStream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct()
                .map(
                    time -> {
                      Map<String, String> cells = new LinkedHashMap<>(Map.of("time", time));
                      node.forEachEntry(
                          (name, column) -> flatten("/" + name, column.path(time), cells));
                      return cells;
                    }),
        context);
  }

  /**
   * One array a column. Their times are among them, or follow from {@code start} and {@code step}.
   */
  private static Optional<Sheet> ofArrays(JsonNode node, ReadContext context) {
    Map<String, JsonNode> arrays = new LinkedHashMap<>();
    node.propertyStream()
        .filter(field -> field.getValue().isArray() && field.getValue().path(0).isValueNode())
        .forEach(field -> arrays.put(field.getKey(), field.getValue()));
    if (arrays.isEmpty()) {
      return Optional.empty();
    }
    int length = arrays.values().stream().mapToInt(JsonNode::size).max().orElseThrow();
    Optional<Instant> start =
        node.has("step") && node.path("start").isValueNode()
            ? Optional.of(Times.instant(text(node.path("start")), context))
            : Optional.empty();
    Duration step = start.isPresent() ? step(node.path("step"), context) : Duration.ZERO;
    return Optional.of(
        sheet(
            () ->
                IntStream.range(0, length)
                    .mapToObj(
                        row -> {
                          Map<String, String> cells = new LinkedHashMap<>();
                          start.ifPresent(
                              first -> {
                                cells.put("time", first.plus(step.multipliedBy(row)).toString());
                                cells.put(
                                    "end", first.plus(step.multipliedBy(row + 1L)).toString());
                              });
                          arrays.forEach((name, array) -> cells.put(name, text(array.path(row))));
                          return cells;
                        }),
            context));
  }

  private static Duration step(JsonNode written, ReadContext context) {
    return Times.duration(written.isNumber() ? written.asText() + "s" : written.asText())
        .orElseThrow(
            () ->
                context.fault(
                    "step must be seconds or a duration such as 15m, not "
                        + ReadContext.quote(written.asText())));
  }

  private static Sheet sheet(Supplier<Stream<Map<String, String>>> records, ReadContext context) {
    List<String> header =
        records
            .get()
            .flatMap(record -> record.keySet().stream())
            .distinct()
            .limit(Sheet.MAX_COLUMNS + 1L)
            .toList();
    if (header.size() > Sheet.MAX_COLUMNS) {
      throw context.fault("has more fields than the limit of " + Sheet.MAX_COLUMNS);
    }
    return new Sheet(
        header,
        () ->
            records
                .get()
                .map(
                    record ->
                        new Row(
                            0,
                            header.stream().map(name -> record.getOrDefault(name, "")).toList())),
        List.of(),
        true);
  }

  private static Map<String, String> timed(String time, JsonNode value) {
    return flatten(
        value.isContainerNode() ? "" : "/value", value, new LinkedHashMap<>(Map.of("time", time)));
  }

  private static Map<String, String> flatten(
      String path, JsonNode node, Map<String, String> cells) {
    if (node.isObject()) {
      node.forEachEntry((name, child) -> flatten(path + "/" + name, child, cells));
    } else if (node.isArray()) {
      for (int i = 0; i < Math.min(node.size(), Sheet.MAX_COLUMNS / 2); i++) {
        flatten(path + "/" + i, node.get(i), cells);
      }
    } else if (!path.isEmpty()) {
      cells.put(path.substring(1), text(node));
    }
    return cells;
  }

  /** A fraction gets an exponent, so that its point can never pass for a thousands separator. */
  static String text(JsonNode value) {
    if (value.canConvertToExactIntegral() && value.canConvertToLong()) {
      return String.valueOf(value.asLong());
    }
    String text = value.isNull() ? "" : value.asText().strip();
    return value.isFloatingPointNumber() && text.matches("-?\\d{1,3}\\.\\d{3}")
        ? text + "e0"
        : text;
  }

  private static boolean isKeyedByTime(JsonNode node) {
    return node.propertyStream()
        .findFirst()
        .filter(
            field -> Stamp.beginsWithDate(field.getKey()) || field.getKey().matches("\\d{10,19}"))
        .isPresent();
  }

  private static boolean hasTime(Sheet sheet) {
    return TimeColumns.guess(sheet) >= 0;
  }
}
