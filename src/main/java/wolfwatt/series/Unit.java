package wolfwatt.series;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit of measure. In Wolfwatt's own unit, a value is {@code (value - zero) / divisor}. */
public record Unit(Quantity quantity, double divisor, double zero) {
  public static final String EXAMPLES = "W, kW, MW, Wh, kWh, EUR/MWh, ct/kWh, km/h or F";

  public static final Unit KW = new Unit(Quantity.POWER, 1, 0);
  static final Unit MW = new Unit(Quantity.POWER, 0.001, 0);
  static final Unit PER_KWH = new Unit(Quantity.PRICE, 1, 0);
  static final Unit CENTS_PER_KWH = new Unit(Quantity.PRICE, 100, 0);
  static final Unit PER_MWH = new Unit(Quantity.PRICE, 1000, 0);
  static final Unit W_M2 = new Unit(Quantity.IRRADIANCE, 1, 0);
  static final Unit M_S = new Unit(Quantity.SPEED, 1, 0);
  static final Unit CELSIUS = new Unit(Quantity.TEMPERATURE, 1, 0);

  private static final Pattern PRICE = Pattern.compile("([^/\\d]{0,12})/([km]wh)");
  private static final Pattern HUNDREDTH =
      Pattern.compile("(euro?|€|\\$|us)?-?(c|ct|cents?)\\.?|¢|p|pence|[oöø]re|rp\\.?|snt|gr");

  /** What a unit measures. Energy is what flowed in a row's interval, and is read as mean power. */
  public enum Quantity {
    POWER,
    ENERGY,
    PRICE,
    IRRADIANCE,
    SPEED,
    TEMPERATURE,
    EMISSION_FACTOR
  }

  public static Optional<Unit> parse(String text) {
    String unit =
        text.toLowerCase(Locale.ROOT)
            .replace(" per ", "/")
            .replace("megawatt_hour", "mwh")
            .replaceAll("\\s", "");
    return Optional.ofNullable(
        switch (unit) {
          case "w" -> new Unit(Quantity.POWER, 1000, 0);
          case "kw" -> KW;
          case "mw" -> MW;
          case "wh" -> new Unit(Quantity.ENERGY, 1000, 0);
          case "kwh" -> new Unit(Quantity.ENERGY, 1, 0);
          case "mwh" -> new Unit(Quantity.ENERGY, 0.001, 0);
          case "w/m2", "w/m²" -> W_M2;
          case "m/s" -> M_S;
          case "km/h", "kmh" -> new Unit(Quantity.SPEED, 3.6, 0);
          case "mph", "mp/h" -> new Unit(Quantity.SPEED, 3600 / 1609.344, 0);
          case "kn" -> new Unit(Quantity.SPEED, 3600 / 1852.0, 0);
          case "c", "°c" -> CELSIUS;
          case "f", "°f" -> new Unit(Quantity.TEMPERATURE, 1.8, 32);
          case "g/kwh", "gco2/kwh", "kg/mwh" -> new Unit(Quantity.EMISSION_FACTOR, 1, 0);
          case "kg/kwh", "t/mwh" -> new Unit(Quantity.EMISSION_FACTOR, 0.001, 0);
          default -> price(unit);
        });
  }

  /** Whether values in this unit can fill a column. Any unit fits a name that implies none. */
  public boolean fits(String column) {
    Quantity given = quantity == Quantity.ENERGY ? Quantity.POWER : quantity;
    return quantityOf(column).orElse(given) == given;
  }

  /** What a column of Wolfwatt's own holds; empty for any other name. */
  static Optional<Quantity> quantityOf(String column) {
    return Optional.ofNullable(
        switch (column) {
          case Columns.PRICE, Columns.EXPORT_PRICE, Columns.PRICE_SIGMA -> Quantity.PRICE;
          case Columns.IRRADIANCE_W_M2 -> Quantity.IRRADIANCE;
          case Columns.WIND_SPEED_M_S -> Quantity.SPEED;
          case Columns.TEMPERATURE_C -> Quantity.TEMPERATURE;
          case Columns.GRID_CO2_KG_PER_MWH -> Quantity.EMISSION_FACTOR;
          default -> column.endsWith("_kw") ? Quantity.POWER : null;
        });
  }

  /** The unit that a provider states for its prices. */
  static Unit ofPrice(String text, ReadContext context) {
    return parse(text)
        .filter(unit -> unit.quantity == Quantity.PRICE)
        .orElseThrow(
            () ->
                context.fault(ReadContext.quote(text) + " is not a unit of price such as EUR/MWh"));
  }

  double convert(double value, long intervalSeconds) {
    double converted = (value - zero) / divisor;
    return quantity == Quantity.ENERGY ? converted * 3600 / intervalSeconds : converted;
  }

  private static @Nullable Unit price(String unit) {
    Matcher price = PRICE.matcher(unit);
    if (!price.matches()) {
      return null;
    }
    double perKwh = price.group(2).equals("mwh") ? 1000 : 1;
    return new Unit(
        Quantity.PRICE, HUNDREDTH.matcher(price.group(1)).matches() ? 100 * perKwh : perKwh, 0);
  }
}
