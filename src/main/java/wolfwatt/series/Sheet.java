package wolfwatt.series;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A CSV or JSON document as rows of text under a header.
 *
 * @param rows streams the rows anew on each call, so that a long file is never held as cells
 * @param preamble the rows above the header
 * @param pointIsDecimal whether {@code 1.234} is a fraction when nothing else says so
 */
record Sheet(
    List<String> header, Supplier<Stream<Row>> rows, List<Row> preamble, boolean pointIsDecimal) {
  static final int MAX_COLUMNS = 256;

  private static final Pattern PRICE_UNIT =
      Pattern.compile("(?i)[^\\s\\d(\\[/]{1,12} ?(/|per ) ?[km]wh");

  /** Cells without their padding. The line is 0 in JSON. */
  record Row(int line, List<String> cells) {
    String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  /** A name reduced to what stays the same however it is typed. */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** The first column whose {@link #key} matches, or -1. */
  int find(String keyPattern) {
    Pattern pattern = Pattern.compile(keyPattern);
    return IntStream.range(0, header.size())
        .filter(column -> pattern.matcher(key(header.get(column))).matches())
        .findFirst()
        .orElse(-1);
  }

  boolean has(String keyPattern) {
    return find(keyPattern) >= 0;
  }

  Optional<String> name(String keyPattern) {
    return has(keyPattern) ? Optional.of(header.get(find(keyPattern))) : Optional.empty();
  }

  /** The different things that a column says, in order; a hundred at most. */
  List<String> distinct(int column) {
    return column < 0
        ? List.of()
        : rows.get()
            .map(row -> row.cell(column))
            .filter(cell -> !cell.isEmpty())
            .distinct()
            .limit(100)
            .toList();
  }

  Sheet withRows(Supplier<Stream<Row>> changed) {
    return new Sheet(header, changed, preamble, pointIsDecimal);
  }

  Sheet titled(String title) {
    return new Sheet(header, rows, List.of(new Row(0, List.of(title))), pointIsDecimal);
  }

  Sheet where(int column, String value) {
    return withRows(() -> rows.get().filter(row -> row.cell(column).equals(value)));
  }

  /** A unit of price that stands apart from the header: in a column of its own, or in a title. */
  Optional<Unit> priceUnit(ReadContext context) {
    List<Unit> units =
        Stream.concat(
                distinct(find("unit|einheit")).stream(),
                preamble.stream().flatMap(row -> row.cells().stream()))
            .flatMap(text -> PRICE_UNIT.matcher(text).results())
            .flatMap(found -> Unit.parse(found.group()).stream())
            .filter(unit -> unit.quantity() == Unit.Quantity.PRICE)
            .distinct()
            .toList();
    if (units.size() > 1) {
      throw context.fault(
          "states more than one unit of price; give the right one with "
              + ReadContext.setting("columns"));
    }
    return units.stream().findFirst();
  }

  /** Only the rows of the chosen area, where a column names several. */
  Sheet inArea(int column, ReadContext context) {
    List<String> areas = distinct(column);
    if (areas.isEmpty()) {
      return this;
    }
    String chosen = areas.get(context.chooseArea(areas));
    return areas.size() == 1 ? this : where(column, chosen);
  }
}
