package wolfwatt.series;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wolfwatt.series.Notation.DateOrder;

/** Both layouts that ENTSO-E's Transparency Platform has exported day-ahead prices in. */
final class EntsoeCsv implements SheetFormat {
  private static final String PRICE = "dayaheadprice.*";

  @Override
  public String name() {
    return "ENTSO-E CSV";
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.has("mtu.*") && sheet.has(PRICE);
  }

  @Override
  public Table read(Sheet sheet, ReadContext given) {
    ReadContext context =
        given.with(given.options().withNotation(given.options().notation().orElse(DateOrder.DMY)));
    Mapping mapping =
        new Mapping(
            Optional.empty(),
            sheet.name("mtu.*"),
            Optional.empty(),
            Map.of(
                Columns.PRICE, new Mapping.Column(sheet.name(PRICE).orElseThrow(), Unit.PER_MWH)));
    Sheet area = sheet.inArea(sheet.find("area"), context);
    int sequence = sheet.find("sequence");
    List<String> auctions = area.distinct(sequence);
    if (auctions.size() < 2) {
      return SheetReader.read(area, mapping, context);
    }
    // The lowest sequence is the main auction, and "Without Sequence" the only one.
    return auctions.stream()
        .sorted(Comparator.comparing(auction -> auction.replaceAll("\\D", "")))
        .map(auction -> SheetReader.read(area.where(sequence, auction), mapping, context))
        .reduce(Table.EMPTY, Table::orElse);
  }
}
