package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Open-Meteo's weather. It writes every time at one offset, even across a change of the clocks, and
 * stamps mean radiation at the end of its interval.
 */
final class OpenMeteo implements SheetFormat, JsonFormat {
  private static final List<String> FINEST_FIRST = List.of("minutely_15", "hourly");
  private static final String OFFSET = "utc_offset_seconds";

  @Override
  public String name() {
    return "Open-Meteo";
  }

  @Override
  public boolean recognises(JsonNode root) {
    return (root.isArray() ? root.path(0) : root).has(OFFSET);
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.preamble().size() > 1 && sheet.preamble().get(0).cells().contains(OFFSET);
  }

  @Override
  public Table read(JsonNode root, ReadContext given) {
    List<JsonNode> places = root.isArray() ? root.valueStream().toList() : List.of(root);
    JsonNode place =
        places.get(
            given.chooseArea(
                places.stream()
                    .map(
                        one -> one.path("latitude").asText() + "," + one.path("longitude").asText())
                    .toList()));
    ReadContext context = at(JsonSheets.text(place.path(OFFSET)), given);
    Table table = Table.EMPTY;
    for (String block : FINEST_FIRST) {
      JsonNode units = place.path(block + "_units");
      Optional<Sheet> sheet = JsonSheets.of(place.path(block), context);
      if (sheet.isPresent()) {
        ReadOptions options =
            context.options().withStep(Duration.ofMinutes(block.equals("hourly") ? 60 : 15));
        table =
            table.orElse(
                weather(sheet.get(), name -> units.path(name).asText(), context.with(options)));
      }
    }
    return table;
  }

  @Override
  public Table read(Sheet sheet, ReadContext context) {
    String offset = sheet.preamble().get(1).cell(sheet.preamble().get(0).cells().indexOf(OFFSET));
    // Further blocks, such as the daily one, follow under headers of their own.
    Sheet firstBlock =
        sheet.withRows(() -> sheet.rows().get().takeWhile(row -> !row.cell(0).equals("time")));
    return weather(firstBlock, header -> header.replaceAll(".*\\(|\\).*", ""), at(offset, context));
  }

  private static ReadContext at(String offsetSeconds, ReadContext context) {
    if (!offsetSeconds.matches("-?\\d{1,5}")
        || Math.abs(Integer.parseInt(offsetSeconds)) > ZoneOffset.MAX.getTotalSeconds()) {
      throw context.fault(OFFSET + " is not an offset: " + ReadContext.quote(offsetSeconds));
    }
    return context.with(
        context.options().withZone(ZoneOffset.ofTotalSeconds(Integer.parseInt(offsetSeconds))));
  }

  private static Table weather(Sheet sheet, Function<String, String> units, ReadContext context) {
    Function<String, Series> variable =
        keyPattern ->
            sheet
                .name(keyPattern)
                .map(header -> variable(sheet, header, units.apply(header), context))
                .orElse(Series.EMPTY);
    Series irradiance =
        Stream.<Supplier<Series>>of(
                () -> variable.apply("shortwaveradiation(?!instant).*"),
                () ->
                    variable
                        .apply("directradiation(?!instant).*")
                        .combine(variable.apply("diffuseradiation(?!instant).*"), Double::sum),
                () -> variable.apply("globaltiltedirradiance(?!instant).*"),
                () -> variable.apply("(shortwaveradiation|globaltiltedirradiance)instant.*"))
            .map(Supplier::get)
            .filter(series -> !series.isEmpty())
            .findFirst()
            .orElse(Series.EMPTY);
    Map<String, Series> columns = new LinkedHashMap<>();
    columns.put(Columns.IRRADIANCE_W_M2, irradiance);
    columns.put(Columns.WIND_SPEED_M_S, variable.apply("windspeed\\d+m.*"));
    columns.put(Columns.TEMPERATURE_C, variable.apply("temperature2m.*"));
    columns.values().removeIf(Series::isEmpty);
    return new Table(columns);
  }

  private static Series variable(Sheet sheet, String header, String unitText, ReadContext context) {
    boolean radiation = header.contains("radia");
    Unit unit =
        radiation
            ? Unit.W_M2
            : Unit.parse(unitText)
                .orElseThrow(
                    () -> context.fault("gives no known unit for " + ReadContext.quote(header)));
    Optional<String> time = Optional.of("time");
    Map<String, Mapping.Column> column = Map.of(header, new Mapping.Column(header, unit));
    Mapping mapping =
        radiation && !header.contains("instant")
            ? new Mapping(Optional.empty(), Optional.empty(), time, column)
            : new Mapping(Optional.empty(), time, Optional.empty(), column);
    return SheetReader.read(sheet, mapping, context).column(header);
  }
}
