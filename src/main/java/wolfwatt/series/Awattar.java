package wolfwatt.series;

/** aWATTar's market data. */
final class Awattar implements SheetFormat {
  @Override
  public String name() {
    return "aWATTar";
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.has("starttimestamp") && sheet.has("marketprice");
  }

  @Override
  public Table read(Sheet sheet, ReadContext context) {
    Unit unit =
        sheet.distinct(sheet.find("unit")).stream()
            .findFirst()
            .map(written -> Unit.ofPrice(written, context))
            .orElse(Unit.PER_MWH);
    return SheetReader.read(sheet, Mapping.ofPrice("marketprice", unit), context);
  }
}
