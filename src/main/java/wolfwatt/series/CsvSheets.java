package wolfwatt.series;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.StringReader;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.series.Sheet.Row;

/** Finds the separator and the header of a CSV file, under whatever a spreadsheet put above it. */
final class CsvSheets {
  private static final String SEPARATORS = ",;\t|";
  private static final Pattern DECLARED_SEPARATOR = Pattern.compile("(?i)\\s*\"?sep=(.)");
  private static final Pattern PADDING =
      Pattern.compile(
          "^[\\h\\v\\u200B\\uFEFF]++|(?<![\\h\\v\\u200B\\uFEFF])[\\h\\v\\u200B\\uFEFF]++$");
  private static final Pattern QUOTED_LINE = Pattern.compile("(?m)^\"((?:[^\"\\n]++|\"\")*+)\"$");
  private static final int ROWS_SEARCHED = 50;
  private static final int CHARACTERS_SEARCHED = 1 << 17;

  /** A row that may be the header, and how much speaks for it. */
  private record Candidate(char separator, List<Row> top, int index, int evidence) {
    List<String> cells() {
      return top.get(index).cells();
    }
  }

  private CsvSheets() {}

  static Sheet open(String saved, ReadContext context) {
    String text = withoutOuterQuotes(saved);
    Matcher declared = DECLARED_SEPARATOR.matcher(text);
    String separators =
        declared.lookingAt() && !declared.group(1).equals("\"") ? declared.group(1) : SEPARATORS;
    String start = text.substring(0, Math.min(text.length(), CHARACTERS_SEARCHED));
    Candidate best =
        separators
            .chars()
            .mapToObj(separator -> candidates(start, (char) separator))
            .flatMap(Function.identity())
            .filter(candidate -> candidate.evidence() > 0)
            .max(
                Comparator.comparingInt(Candidate::evidence)
                    .thenComparingInt(candidate -> candidate.cells().size()))
            .orElseThrow(
                () ->
                    context.fault(
                        1,
                        "has no header with a time and a value column, such as `time,load_kw,price`"));
    List<String> header = new ArrayList<>(best.cells());
    if (header.size() > Sheet.MAX_COLUMNS) {
      throw context.fault(
          best.top().get(best.index()).line(),
          "has more columns than the limit of " + Sheet.MAX_COLUMNS);
    }
    boolean unitsBelow = isUnits(best.top(), best.index() + 1);
    if (unitsBelow) {
      addUnits(header, best.top().get(best.index() + 1));
    }
    int skipped = best.index() + (unitsBelow ? 2 : 1);
    return new Sheet(
        header,
        () ->
            rows(text, best.separator())
                .skip(skipped)
                .map(row -> checked(row, header.size(), context)),
        best.top().subList(0, best.index()),
        best.separator() == ',');
  }

  /**
   * A spreadsheet that expected another separator takes each line for one cell, and saves it so.
   */
  private static String withoutOuterQuotes(String text) {
    List<String> top = text.lines().filter(line -> !line.isBlank()).limit(ROWS_SEARCHED).toList();
    if (!top.stream().allMatch(QUOTED_LINE.asMatchPredicate())) {
      return text;
    }
    return QUOTED_LINE
        .matcher(text)
        .replaceAll(line -> Matcher.quoteReplacement(line.group(1).replace("\"\"", "\"")));
  }

  private static Stream<Candidate> candidates(String start, char separator) {
    List<Row> top = new ArrayList<>();
    try {
      rows(start, separator).limit(ROWS_SEARCHED).forEach(top::add);
    } catch (CsvParseException e) {
      // Quotes go wrong under the wrong separator. Under the right one, the full read reports it.
    }
    return IntStream.range(0, top.size())
        .mapToObj(index -> new Candidate(separator, top, index, evidence(top, index)));
  }

  private static int evidence(List<Row> top, int index) {
    List<String> cells = top.get(index).cells();
    if (cells.size() < 2
        || isUnits(top, index)
        || cells.stream().anyMatch(cell -> Numbers.isNumber(cell) || Stamp.beginsWithDate(cell))) {
      return 0;
    }
    int below = index + (isUnits(top, index + 1) ? 2 : 1);
    boolean datesBelow =
        below < top.size() && top.get(below).cells().stream().anyMatch(Stamp::beginsWithDate);
    boolean numbersBelow =
        below < top.size() && top.get(below).cells().stream().anyMatch(Numbers::isNumber);
    boolean namesTime = cells.stream().anyMatch(TimeColumns::isTimeName);
    return (datesBelow ? 2 : 0) + (namesTime ? 2 : 0) + (numbersBelow ? 1 : 0);
  }

  /** Some exports give the units in a row of their own. */
  private static boolean isUnits(List<Row> top, int index) {
    if (index == 0 || index >= top.size()) {
      return false;
    }
    List<String> cells = top.get(index).cells();
    boolean likely =
        cells.stream().anyMatch(cell -> Unit.parse(unbracketed(cell)).isPresent())
            || (Numbers.meansUnknown(cells.get(0))
                && TimeColumns.isTimeName(top.get(index - 1).cell(0)));
    return likely
        && top.get(index - 1).cells().size() >= cells.size()
        && cells.stream()
            .noneMatch(
                cell ->
                    Numbers.isNumber(cell)
                        || Stamp.beginsWithDate(cell)
                        || TimeColumns.isTimeName(cell));
  }

  private static void addUnits(List<String> header, Row units) {
    for (int column = 0; column < header.size(); column++) {
      if (units.cell(column).chars().anyMatch(Character::isLetter)) {
        header.set(column, header.get(column) + " [" + unbracketed(units.cell(column)) + "]");
      }
    }
  }

  private static String unbracketed(String cell) {
    return cell.replaceAll("^[\\[(]|[\\])]$", "");
  }

  private static Row checked(Row row, int columns, ReadContext context) {
    if (row.cells().stream()
        .anyMatch(
            cell -> cell.indexOf('\n') >= 0 && cell.lines().skip(1).anyMatch(Stamp::startsLine))) {
      throw context.fault(row.line(), "a quotation mark is never closed");
    }
    if (row.cells().size() > columns) {
      throw context.fault(
          row.line(),
          "has "
              + row.cells().size()
              + " cells under a header of "
              + columns
              + "; a value that contains the separator needs quotation marks");
    }
    return row;
  }

  /** Every row that has content and is no comment. */
  private static Stream<Row> rows(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(true)
        .ofCsvRecord(new StringReader(text))
        .stream()
        .map(CsvSheets::trimmed)
        .filter(
            row ->
                !row.cells().isEmpty()
                    && !(row.cell(0).length() > 1 && row.cell(0).startsWith("#")));
  }

  private static Row trimmed(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (String field : record.getFields()) {
      // Folding turns full-width digits and brackets into the usual ones.
      cells.add(
          isPlain(field)
              ? field
              : Normalizer.normalize(PADDING.matcher(field).replaceAll(""), Normalizer.Form.NFKC));
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return new Row((int) record.getStartingLineNumber(), cells);
  }

  private static boolean isPlain(String field) {
    for (int i = 0; i < field.length(); i++) {
      if (field.charAt(i) < ' ' || field.charAt(i) > '~') {
        return false;
      }
    }
    return !field.startsWith(" ") && !field.endsWith(" ");
  }
}
