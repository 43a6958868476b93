package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import wolfwatt.input.BadInputException;
import wolfwatt.input.TextFile;

/**
 * Reads prices, forecasts, histories and schedules, and tells their format by itself. Column names
 * come out in lower case. Whatever cannot be read raises a {@link BadInputException}.
 */
public final class SeriesReader {
  static final int MAX_DEPTH = 32;

  private static final int MAX_BYTES = 32 * 1024 * 1024;
  private static final List<JsonFormat> JSON_FORMATS =
      List.of(
          new OpenMeteo(), new EnergyCharts(), new ForecastSolar(), new NordPool(), new Tibber());
  private static final List<SheetFormat> SHEET_FORMATS =
      List.of(
          new EntsoeCsv(),
          new Smard(),
          new NordPool(),
          new Awattar(),
          new Octopus(),
          new Solcast(),
          new OpenMeteo());
  private static final Pattern JSON = Pattern.compile("\\s*+(\\{|\\[\\s*+[\\[{\\]\"\\d]|//)");
  private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*+<(!doctype\\s+)?html");
  private static final Pattern XML = Pattern.compile("\\s*+<");
  private static final Reply NO_VALUES =
      new Reply.NoData("holds no values: no row has both a time and a number");

  private final ReadContext context;
  private final Mapping mapping;

  private SeriesReader(String source, ReadOptions options) {
    context = new ReadContext(source, options, new LinkedHashSet<>());
    mapping = options.mapping();
  }

  public static Table read(Path file, ReadOptions options) {
    return data(file, options).table();
  }

  public static Table read(byte[] bytes, String source, ReadOptions options) {
    return data(bytes, source, options).table();
  }

  /** The table, with how it was understood. */
  public static Reply.Data data(Path file, ReadOptions options) {
    return data(TextFile.readBytes(file, MAX_BYTES), file.toString(), options);
  }

  public static Reply.Data data(byte[] bytes, String source, ReadOptions options) {
    Reply reply = reply(bytes, source, options);
    if (reply instanceof Reply.NoData none) {
      throw new BadInputException(source, none.cause());
    }
    if (reply instanceof Reply.Refusal refusal) {
      throw new BadInputException(source, "is an error reply: " + refusal.cause());
    }
    return (Reply.Data) reply;
  }

  /** For a caller that can act on a provider's "not yet" or "too often". */
  public static Reply reply(byte[] bytes, String source, ReadOptions options) {
    return new SeriesReader(source, options).recognise(bytes);
  }

  private Reply recognise(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw context.fault("is larger than the limit of " + MAX_BYTES / 1024 + " KiB");
    }
    String text = TextFile.decode(bytes);
    if (text.isBlank()) {
      return new Reply.NoData("is empty");
    }
    if (text.startsWith("PK\u0003")
        || text.startsWith("\u001f")
        || text.lastIndexOf('\0', 512) >= 0) {
      throw context.fault("is not text; save a workbook as CSV, and unpack an archive");
    }
    if (WEB_PAGE.matcher(text).lookingAt()) {
      throw context.fault("is a web page, not data");
    }
    if (XML.matcher(text).lookingAt()) {
      XmlElement root = XmlElement.parse(text, context);
      return EntsoeXml.acknowledgement(root)
          .orElseGet(() -> replyOf(EntsoeXml.NAME, select(new EntsoeXml(context).read(root))));
    }
    return JSON.matcher(text).lookingAt() ? json(JsonDocument.parse(text, context)) : csv(text);
  }

  private Reply csv(String text) {
    try {
      return sheet("CSV", CsvSheets.open(text, context));
    } catch (CsvParseException e) {
      throw context.fault(
          "is not valid CSV: "
              + ReadContext.printable(
                  String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())));
    }
  }

  private Reply json(JsonDocument document) {
    Optional<Reply> found = jsonRows(document.root());
    if (found.isPresent() && found.get() instanceof Reply.Data data) {
      return new Reply.Data(data.format(), data.table(), data.notes(), document.nextPage());
    }
    return document
        .refusal()
        .or(() -> found)
        .or(() -> Optional.of(NO_VALUES).filter(none -> document.hasEmptyList()))
        .orElseThrow(
            () ->
                context.fault(
                    "is JSON without rows of times and values"
                        + mapping
                            .rows()
                            .map(rows -> " at " + ReadContext.quote(rows))
                            .orElse("; " + ReadContext.setting("rows") + " says where they are")));
  }

  private Optional<Reply> jsonRows(JsonNode root) {
    if (mapping.rows().isPresent()) {
      String pointer = mapping.rows().get();
      JsonNode rows =
          root.at(pointer.isEmpty() || pointer.startsWith("/") ? pointer : "/" + pointer);
      return rows.isArray() && rows.isEmpty()
          ? Optional.of(NO_VALUES)
          : JsonSheets.of(rows, context).map(sheet -> sheet("JSON", sheet));
    }
    Optional<JsonFormat> provider =
        JSON_FORMATS.stream()
            .filter(format -> !mapping.describesLayout() && format.recognises(root))
            .findFirst();
    return provider
        .map(format -> replyOf(format.name(), select(format.read(root, context))))
        .or(() -> JsonSheets.search(root, context).map(sheet -> sheet("JSON", sheet)));
  }

  private Reply sheet(String syntax, Sheet sheet) {
    return SHEET_FORMATS.stream()
        .filter(format -> !mapping.describesLayout() && format.recognises(sheet))
        .findFirst()
        .map(format -> replyOf(format.name(), select(format.read(sheet, context))))
        .orElseGet(() -> replyOf(syntax, SheetReader.read(sheet, context)));
  }

  /** With a provider's format, a mapping picks among the columns that come out of it. */
  private Table select(Table table) {
    if (mapping.columns().isEmpty() || table.start().isEmpty()) {
      return table;
    }
    Map<String, Series> selected = new LinkedHashMap<>();
    mapping
        .columns()
        .forEach(
            (name, column) -> {
              Series series = table.columns().get(column.from().toLowerCase(Locale.ROOT));
              if (series == null || column.unit().isPresent()) {
                throw context.fault(
                    "is in a format that sets its own units and columns: "
                        + ReadContext.list(table.columns().keySet())
                        + "; map one of those, without a unit, or describe the layout with "
                        + ReadContext.setting("time"));
              }
              selected.put(name, series.combine(series, (value, same) -> value * column.scale()));
            });
    return new Table(selected);
  }

  private Reply replyOf(String format, Table table) {
    return table.start().isEmpty()
        ? NO_VALUES
        : new Reply.Data(format, table, List.copyOf(context.notes()), Optional.empty());
  }
}
