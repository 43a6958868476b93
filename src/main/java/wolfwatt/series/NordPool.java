package wolfwatt.series;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.regex.Pattern;

/** Nord Pool's prices and price indices, from its API or portal. Both leave "per MWh" unsaid. */
final class NordPool implements JsonFormat, SheetFormat {
  private static final List<String> ENTRIES = List.of("multiAreaEntries", "multiIndexEntries");
  private static final Pattern PRICE =
      Pattern.compile("(?i)entryPerArea/(.+)|(.+) Price \\([a-z]{3}\\)");

  @Override
  public String name() {
    return "Nord Pool";
  }

  @Override
  public boolean recognises(JsonNode root) {
    return ENTRIES.stream().anyMatch(root::has);
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.has("deliverystart.*")
        && sheet.header().stream().anyMatch(PRICE.asMatchPredicate());
  }

  @Override
  public Table read(JsonNode root, ReadContext context) {
    Sheet sheet =
        JsonSheets.ofRecords(
            ENTRIES.stream().map(root::path).flatMap(JsonNode::valueStream).toList(), context);
    return recognises(sheet) ? read(sheet, context) : Table.EMPTY;
  }

  @Override
  public Table read(Sheet sheet, ReadContext context) {
    List<String> prices = sheet.header().stream().filter(PRICE.asMatchPredicate()).toList();
    String chosen =
        prices.get(
            context.chooseArea(
                prices.stream()
                    .map(header -> PRICE.matcher(header).replaceFirst("$1$2"))
                    .toList()));
    return SheetReader.read(sheet, Mapping.ofPrice(chosen, Unit.PER_MWH), context);
  }
}
