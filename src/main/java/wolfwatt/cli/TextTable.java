package wolfwatt.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Aligned columns for a terminal. Columns of numbers are set to the right. */
final class TextTable {
  private static final Pattern NUMERIC = Pattern.compile("[-+]?[\\d.,]*(e[-+]?\\d+)?( ?\\S{1,3})?");

  private final List<List<String>> rows = new ArrayList<>();

  TextTable(List<String> header) {
    rows.add(header);
  }

  /** A number with so many decimals, never "-0.0"; a dash when it is unknown. */
  static String number(double value, int decimals) {
    String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
    return Double.isNaN(value) ? "-" : text.replaceFirst("^-(?=[0.]*$)", "");
  }

  void add(List<String> row) {
    rows.add(row);
  }

  void print(PrintWriter out) {
    List<String> formats = IntStream.range(0, rows.get(0).size()).mapToObj(this::format).toList();
    for (List<String> row : rows) {
      out.println(String.format(String.join("  ", formats), row.toArray()).stripTrailing());
    }
  }

  private String format(int column) {
    int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(1);
    boolean numeric =
        column > 0
            && rows.stream().skip(1).allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
    return "%" + (numeric ? "" : "-") + Math.max(width, 1) + "s";
  }
}
