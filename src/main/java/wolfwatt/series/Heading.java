package wolfwatt.series;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wolfwatt.series.Unit.Quantity;

/**
 * What a header such as {@code Load (W)} or {@code price_eur_mwh} calls its column, and in which
 * unit.
 */
record Heading(String name, Optional<Unit> unit) {
  private static final Pattern BRACKETED = Pattern.compile("[(\\[](?:in )?([^)\\]]*)[)\\]]");
  private static final Pattern PRICE_SUFFIX =
      Pattern.compile(
          "(?:[ _](?:in[ _])?(eur|euro|€|gbp|£|usd|\\$|nok|sek|dkk|chf|pln|czk|aud|ct|cents?|p|pence|[oöø]re))?(?:[ _]per[ _]|[ _/])([km]wh)$");
  private static final Pattern SUFFIX = Pattern.compile("(?:[ _]in)?[ _/]+([km]?wh?)$");
  private static final Pattern CAMEL_HUMP =
      Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu}\\p{Ll})|(?<=\\p{Ll}{3})(?=[kK]W|M?W)");
  private static final Pattern PRICE = Pattern.compile(".*(price|preis|pris|tariff?).*");
  private static final Pattern EXPORT = Pattern.compile(".*(export|feed_?in|sell|einspeis).*");
  private static final Pattern LOAD = Pattern.compile("consumption|demand|verbrauch|last");
  private static final Pattern NOT_A_FLOW =
      Pattern.compile("(.*_)?(soc|level|stored|per)|.*_energy");

  static Heading of(String header) {
    String plain = snake(header);
    if (Unit.quantityOf(plain).isPresent() && !BRACKETED.matcher(header).find()) {
      return new Heading(plain, Optional.empty());
    }
    String text = CAMEL_HUMP.matcher(header).replaceAll("_").toLowerCase(Locale.ROOT);
    Matcher bracketed = BRACKETED.matcher(text);
    while (bracketed.find()) {
      Optional<Unit> unit = Unit.parse(bracketed.group(1));
      if (unit.isPresent()) {
        return of(snake(text.substring(0, bracketed.start())), unit.get(), plain);
      }
    }
    Matcher price = PRICE_SUFFIX.matcher(text);
    if (price.find() && (price.group(1) != null || PRICE.matcher(text).matches())) {
      Unit unit =
          Unit.parse(Objects.requireNonNullElse(price.group(1), "") + "/" + price.group(2))
              .orElseThrow();
      return of(snake(text.substring(0, price.start())), unit, plain);
    }
    Matcher suffix = SUFFIX.matcher(text);
    if (suffix.find()) {
      return of(
          snake(text.substring(0, suffix.start())),
          Unit.parse(suffix.group(1)).orElseThrow(),
          plain);
    }
    return new Heading(
        Unit.quantityOf(snake(text)).isPresent() ? snake(text) : plain, Optional.empty());
  }

  /** Lower case with underscores. A hyphen stays, since an asset's id may have one. */
  static String snake(String header) {
    String name =
        header
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}-]+", "_")
            .replaceAll("^[_-]+|[_-]+$", "");
    String unhyphenated = name.replace('-', '_');
    return name.endsWith("_kw") || Unit.quantityOf(unhyphenated).isEmpty() ? name : unhyphenated;
  }

  private static Heading of(String stem, Unit unit, String plain) {
    if (unit.quantity() == Quantity.ENERGY && NOT_A_FLOW.matcher(stem).matches()) {
      return new Heading(plain, Optional.empty());
    }
    String name =
        switch (unit.quantity()) {
          case POWER, ENERGY ->
              LOAD.matcher(stem).matches()
                  ? Columns.LOAD_KW
                  : Columns.powerKw(stem.replaceFirst("_kw$", ""));
          case PRICE -> priceName(stem);
          case IRRADIANCE ->
              stem.matches("(irradiance|ghi|global).*") ? Columns.IRRADIANCE_W_M2 : plain;
          case SPEED -> stem.matches("wind(_?speed.*)?") ? Columns.WIND_SPEED_M_S : plain;
          case TEMPERATURE -> stem.matches("(air_)?temp.*") ? Columns.TEMPERATURE_C : plain;
          case EMISSION_FACTOR -> Columns.GRID_CO2_KG_PER_MWH;
        };
    return new Heading(name, Optional.of(unit));
  }

  private static String priceName(String stem) {
    if (stem.endsWith("sigma")) {
      return Columns.PRICE_SIGMA;
    }
    return EXPORT.matcher(stem).matches() ? Columns.EXPORT_PRICE : Columns.PRICE;
  }
}
