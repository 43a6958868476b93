package wolfwatt.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A table of results at full precision, whose cells are text or numbers. NaN is unknown. */
final class Sheet {
  private static final Pattern FORMULA = Pattern.compile("^[=+\\-@\t\r]");

  private final String name;
  private final List<String> header;
  private final List<List<Object>> rows = new ArrayList<>();

  Sheet(String name, String header) {
    this.name = name;
    this.header = List.of(header.split(","));
  }

  String name() {
    return name;
  }

  void add(Object... cells) {
    rows.add(List.of(cells));
  }

  String csv() {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(header);
      rows.forEach(row -> csv.writeRecord(row.stream().map(Sheet::text).toList()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Adds an object for each row. */
  void addTo(ArrayNode array) {
    for (List<Object> row : rows) {
      ObjectNode object = array.addObject();
      for (int i = 0; i < header.size(); i++) {
        object.putPOJO(header.get(i), isUnknown(row.get(i)) ? null : row.get(i));
      }
    }
  }

  /** A site's name must not become a formula in a spreadsheet. */
  private static String text(Object cell) {
    if (cell instanceof String words) {
      return FORMULA.matcher(words).replaceFirst("'$0");
    }
    return isUnknown(cell) ? "" : cell.toString();
  }

  private static boolean isUnknown(Object cell) {
    return cell instanceof Double number && !Double.isFinite(number);
  }
}
