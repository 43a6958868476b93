package wolfwatt.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wolfwatt.input.BadInputException;
import wolfwatt.series.Notation.DecimalMark;
import wolfwatt.series.Numbers.Mark;

/** Gathers one column's numbers. What {@code 1,234} means is settled once all have been seen. */
final class NumberColumn {
  private static final double LARGEST = 1e15;

  private record Cell(int line, String text) {}

  private final String header;
  private final Map<Mark, Cell> firstWithMark = new EnumMap<>(Mark.class);
  private final BitSet doubtfulPoints = new BitSet();
  private final BitSet doubtfulCommas = new BitSet();
  private double[] values = new double[64];
  private int size;
  private @Nullable Cell firstText;

  NumberColumn(String header) {
    this.header = header;
  }

  void add(String cell, int line) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    boolean unknown = Numbers.meansUnknown(cell);
    Numbers.Parsed number = unknown ? null : Numbers.parse(cell);
    if (number != null && Math.abs(number.value()) < LARGEST) {
      if (!firstWithMark.containsKey(number.mark())) {
        firstWithMark.put(number.mark(), new Cell(line, cell));
      }
      doubtfulPoints.set(size, number.mark() == Mark.POINT_OR_THOUSANDS);
      doubtfulCommas.set(size, number.mark() == Mark.COMMA_OR_THOUSANDS);
      values[size++] = number.value();
      return;
    }
    if (!unknown && firstText == null) {
      firstText = new Cell(line, cell);
    }
    values[size++] = Double.NaN;
  }

  boolean holdsText() {
    return firstText != null;
  }

  /** The decimal mark that some columns show beyond doubt; AUTO if they show none, or both. */
  static DecimalMark evidentMark(Collection<NumberColumn> columns) {
    boolean point =
        columns.stream().anyMatch(column -> column.firstWithMark.containsKey(Mark.POINT));
    boolean comma =
        columns.stream().anyMatch(column -> column.firstWithMark.containsKey(Mark.COMMA));
    if (point == comma) {
      return DecimalMark.AUTO;
    }
    return point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /**
   * The values, NaN where unknown. The user's word counts first, then this column, then the rest.
   */
  double[] values(DecimalMark ofSheet, boolean pointIsDecimal, ReadContext context) {
    if (firstText != null) {
      throw fault(firstText, "is not a number", context);
    }
    DecimalMark given = context.options().notation().decimal();
    Cell contrary = firstWithMark.get(given == DecimalMark.POINT ? Mark.COMMA : Mark.POINT);
    if (given != DecimalMark.AUTO && contrary != null) {
      throw fault(contrary, "goes against " + ReadContext.setting("decimal"), context);
    }
    DecimalMark mark =
        Stream.of(given, evidentMark(List.of(this)), ofSheet)
            .filter(candidate -> candidate != DecimalMark.AUTO)
            .findFirst()
            .orElse(DecimalMark.AUTO);
    Cell doubtful =
        firstWithMark.getOrDefault(
            Mark.COMMA_OR_THOUSANDS,
            pointIsDecimal ? null : firstWithMark.get(Mark.POINT_OR_THOUSANDS));
    if (mark == DecimalMark.AUTO && doubtful != null) {
      throw fault(
          doubtful,
          "is ambiguous: a fraction, or thousands? Set "
              + ReadContext.setting("decimal")
              + " to point or comma",
          context);
    }
    double[] settled = Arrays.copyOf(values, size);
    (mark == DecimalMark.COMMA ? doubtfulPoints : doubtfulCommas)
        .stream().forEach(row -> settled[row] = Math.rint(1000 * settled[row]));
    return settled;
  }

  private BadInputException fault(Cell cell, String complaint, ReadContext context) {
    return context.fault(
        cell.line(),
        ReadContext.quote(cell.text()) + " under " + ReadContext.quote(header) + " " + complaint);
  }
}
