package wolfwatt.config;

import java.util.List;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.uncertainty.Correlation;

/** The matrix under {@code planning.uncertainty.correlation}. */
final class CorrelationReader {
  private static final Range COEFFICIENT = new Range("from -1 to 1", r -> Math.abs(r) <= 1);

  private CorrelationReader() {}

  /** The rows; none when the key is absent or at fault. */
  static List<List<Double>> read(Entry key, List<String> inputs) {
    List<Entry> rows = key.items();
    if (!key.isList() || !hasShape(key, "rows", inputs)) {
      return List.of();
    }
    if (rows.stream().filter(row -> !hasShape(row, "numbers in each row", inputs)).count() > 0) {
      return List.of();
    }
    List<List<Double>> matrix =
        rows.stream()
            .map(row -> row.items().stream().map(cell -> cell.number(COEFFICIENT)).toList())
            .toList();
    if (matrix.stream().flatMap(List::stream).anyMatch(r -> r.isNaN())
        || !isSymmetricWithUnitDiagonal(matrix, rows, inputs)) {
      return List.of();
    }
    for (int size = 1; size <= rows.size(); size++) {
      if (!Correlation.isPossible(matrix.subList(0, size))) {
        rows.get(size - 1)
            .reject(
                "correlation is not positive semidefinite: no errors of %s can be correlated like this; weaken their correlations"
                    .formatted(String.join(", ", inputs.subList(0, size))));
        return List.of();
      }
    }
    return matrix;
  }

  private static boolean hasShape(Entry list, String parts, List<String> inputs) {
    boolean fits = list.isList() && list.items().size() == inputs.size();
    if (!fits) {
      list.reject(
          "correlation must have %d %s, one for each of %s, in that order"
              .formatted(inputs.size(), parts, String.join(", ", inputs)));
    }
    return fits;
  }

  private static boolean isSymmetricWithUnitDiagonal(
      List<List<Double>> matrix, List<Entry> rows, List<String> inputs) {
    boolean sound = true;
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column <= row; column++) {
        double value = matrix.get(row).get(column);
        double wanted = column == row ? 1 : matrix.get(column).get(row);
        if (value != wanted) {
          sound = false;
          rows.get(row)
              .items()
              .get(column)
              .reject(
                  column == row
                      ? "the correlation of %s with itself must be 1, not %s"
                          .formatted(inputs.get(row), value)
                      : "correlation must be symmetric, but %s with %s is %s here and %s in the row of %2$s"
                          .formatted(inputs.get(row), inputs.get(column), value, wanted));
        }
      }
    }
    return sound;
  }
}
