package wolfwatt.series;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import wolfwatt.series.Sheet.Row;

/**
 * Octopus Energy's unit rates: pence per kWh, of which the one with VAT is what the customer pays.
 */
final class Octopus implements SheetFormat {
  private static final Duration UNTIL_FURTHER_NOTICE = Duration.ofDays(366);

  @Override
  public String name() {
    return "Octopus";
  }

  @Override
  public boolean recognises(Sheet sheet) {
    return sheet.has("valueincvat") && sheet.has("validfrom") && sheet.has("validto");
  }

  @Override
  public Table read(Sheet sheet, ReadContext context) {
    Sheet rates = sheet.inArea(sheet.find("paymentmethod"), context);
    int from = sheet.find("validfrom");
    int to = sheet.find("validto");
    Sheet closed =
        rates.withRows(() -> rates.rows().get().map(row -> closed(row, from, to, context)));
    return SheetReader.read(closed, Mapping.ofPrice("value_inc_vat", Unit.CENTS_PER_KWH), context);
  }

  /** The present rate of a variable tariff has no end. */
  private static Row closed(Row row, int from, int to, ReadContext context) {
    if (to >= row.cells().size() || !row.cell(to).isEmpty()) {
      return row;
    }
    context.note("a rate without an end is taken to last a year");
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(to, Times.instant(row.cell(from), context).plus(UNTIL_FURTHER_NOTICE).toString());
    return new Row(row.line(), cells);
  }
}
