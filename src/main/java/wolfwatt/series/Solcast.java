package wolfwatt.series;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Solcast's PV and weather forecasts, which are stamped at the end of each period. */
final class Solcast implements SheetFormat {
  /** The 10th and 90th percentiles of a normal distribution lie so many σ apart. */
  private static final double SIGMAS_FROM_P10_TO_P90 = 2.5631;

  private static final String KILOWATTS = "(pvestimate|pvpowerrooftop)";

  @Override
  public String name() {
    return "Solcast";
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.has("periodend") && sheet.has(KILOWATTS + "|pvpoweradvanced|ghi");
  }

  @Override
  public Table read(Sheet sheet, ReadContext given) {
    ReadContext context =
        sheet.distinct(sheet.find("period")).stream()
            .findFirst()
            .flatMap(Times::duration)
            .map(period -> given.with(given.options().withStep(period)))
            .orElse(given);
    String renewable = context.options().renewable();
    Map<String, Mapping.Column> columns = new LinkedHashMap<>();
    boolean inKilowatts = sheet.has(KILOWATTS);
    String power = inKilowatts ? KILOWATTS : "pvpoweradvanced";
    Unit unit = inKilowatts ? Unit.KW : Unit.MW;
    Stream.of(
            Map.entry(Columns.powerKw(renewable), Map.entry(power, unit)),
            Map.entry("low", Map.entry(power + "10", unit)),
            Map.entry("high", Map.entry(power + "90", unit)),
            Map.entry(Columns.IRRADIANCE_W_M2, Map.entry("ghi", Unit.W_M2)),
            Map.entry(Columns.WIND_SPEED_M_S, Map.entry("windspeed\\d+m", Unit.M_S)),
            Map.entry(Columns.TEMPERATURE_C, Map.entry("airtemp", Unit.CELSIUS)))
        .forEach(
            column ->
                sheet
                    .name(column.getValue().getKey())
                    .ifPresent(
                        header ->
                            columns.put(
                                column.getKey(),
                                new Mapping.Column(header, column.getValue().getValue()))));
    Table read =
        SheetReader.read(
            sheet,
            new Mapping(Optional.empty(), Optional.empty(), sheet.name("periodend"), columns),
            context);
    Map<String, Series> table = new LinkedHashMap<>(read.columns());
    table.keySet().removeAll(List.of("low", "high"));
    if (read.has("low") && read.has("high")) {
      table.put(
          Columns.sigmaKw(renewable),
          read.column("high")
              .combine(
                  read.column("low"),
                  (high, low) -> Math.abs(high - low) / SIGMAS_FROM_P10_TO_P90));
    }
    return new Table(table);
  }
}
