package wolfwatt.series;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Solcast's PV and weather forecasts, which are stamped at the end of each period. */
final class Solcast implements SheetFormat {
  /** The 10th and 90th percentiles of a normal distribution lie so many σ apart. */
  private static final double SIGMAS_FROM_P10_TO_P90 = 2.5631;

  private static final String KILOWATTS = "(pvestimate|pvpowerrooftop)";
  private static final String MEGAWATTS = "pvpoweradvanced";

  @Override
  public String name() {
    return "Solcast";
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.has("periodend") && sheet.has(KILOWATTS + "|" + MEGAWATTS + "|ghi");
  }

  @Override
  public Table read(Sheet sheet, ReadContext given) {
    ReadContext context =
        sheet.distinct(sheet.find("period")).stream()
            .findFirst()
            .flatMap(Times::duration)
            .map(period -> given.with(given.options().withStep(period)))
            .orElse(given);
    Map<String, Series> columns = new LinkedHashMap<>();
    if (sheet.has(KILOWATTS + "|" + MEGAWATTS)) {
      String power = sheet.has(KILOWATTS) ? KILOWATTS : MEGAWATTS;
      Unit unit = sheet.has(KILOWATTS) ? Unit.KW : Unit.MW;
      Series spread =
          column(sheet, power + "90", unit, context)
              .combine(
                  column(sheet, power + "10", unit, context),
                  (high, low) -> Math.abs(high - low) / SIGMAS_FROM_P10_TO_P90);
      columns.put(Columns.powerKw(context.renewable()), column(sheet, power, unit, context));
      columns.put(Columns.sigmaKw(context.renewable()), spread);
    }
    columns.put(Columns.IRRADIANCE_W_M2, column(sheet, "ghi", Unit.W_M2, context));
    columns.put(Columns.WIND_SPEED_M_S, column(sheet, "windspeed[0-9]+m", Unit.M_S, context));
    columns.put(Columns.TEMPERATURE_C, column(sheet, "airtemp", Unit.CELSIUS, context));
    columns.values().removeIf(Series::isEmpty);
    return new Table(columns);
  }

  private static Series column(Sheet sheet, String keyPattern, Unit unit, ReadContext context) {
    return sheet
        .name(keyPattern)
        .map(
            header -> {
              Mapping mapping =
                  new Mapping(
                      Optional.empty(),
                      Optional.empty(),
                      sheet.name("periodend"),
                      Map.of(header, new Mapping.Column(header, unit)));
              return SheetReader.read(sheet, mapping, context).column(header);
            })
        .orElse(Series.EMPTY);
  }
}
