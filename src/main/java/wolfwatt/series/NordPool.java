package wolfwatt.series;

import java.util.List;
import java.util.Map;

/** Nord Pool's day-ahead prices and price indices, per MWh in the currency that was asked for. */
final class NordPool implements SheetFormat {
  private static final String AREA_PREFIX = "entryPerArea/";

  @Override
  public String name() {
    return "Nord Pool";
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.has("deliverystart") && !areas(sheet).isEmpty();
  }

  @Override
  public Table read(Sheet sheet, ReadContext context) {
    List<String> areas = areas(sheet);
    String chosen = AREA_PREFIX + areas.get(context.chooseArea(areas));
    return SheetReader.read(
        sheet,
        Mapping.of(Map.of(Columns.PRICE, new Mapping.Column(chosen, Unit.PER_MWH))),
        context);
  }

  private static List<String> areas(Sheet sheet) {
    return sheet.header().stream()
        .filter(header -> header.regionMatches(true, 0, AREA_PREFIX, 0, AREA_PREFIX.length()))
        .map(header -> header.substring(AREA_PREFIX.length()))
        .toList();
  }
}
