package wolfwatt.series;

import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;

/** The German regulator's price export: one column an area, in German time. */
final class Smard implements SheetFormat {
  private static final ZoneId GERMANY = ZoneId.of("Europe/Berlin");
  private static final Pattern PRICE = Pattern.compile("(?i)(.*?) ?\\[[^\\]]*/MWh].*");

  @Override
  public String name() {
    return "SMARD";
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.has(
            "(deutschland|germany)luxembo?urg.*mwh.*|.*mwh(original|berechnete|calculated).*")
        && !prices(sheet).isEmpty();
  }

  @Override
  public Table read(Sheet sheet, ReadContext context) {
    List<String> prices = prices(sheet);
    String chosen =
        prices.get(
            context.chooseArea(
                prices.stream().map(header -> PRICE.matcher(header).replaceFirst("$1")).toList()));
    return SheetReader.read(
        sheet,
        Mapping.ofPrice(chosen, Unit.PER_MWH),
        context.with(context.options().withZone(GERMANY)));
  }

  private static List<String> prices(Sheet sheet) {
    return sheet.header().stream().filter(PRICE.asMatchPredicate()).toList();
  }
}
