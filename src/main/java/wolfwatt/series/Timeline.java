package wolfwatt.series;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import wolfwatt.input.BadInputException;

/**
 * The intervals that a sheet's rows cover, in order of time. Rows with one stamp share an interval.
 */
final class Timeline {
  static final long NONE = Long.MIN_VALUE;

  /** So many equal distances in a row are the file's step there; fewer are missing rows. */
  private static final int STEADY_RUN = 3;

  private final ReadContext context;
  private final List<StampedRow> rows;
  private final int[] intervalOfRow;
  private final long[] starts;
  private final long[] ends;

  Timeline(List<StampedRow> rows, boolean stampsEnd, ReadContext context) {
    this.context = context;
    this.rows = rows;
    WallClock clock = new WallClock(rows, context);
    long[] rowStamps = clock.starts();
    long[] stamps = distinctSorted(rowStamps);
    intervalOfRow =
        Arrays.stream(rowStamps).mapToInt(stamp -> Arrays.binarySearch(stamps, stamp)).toArray();
    starts = stamps.clone();
    ends = new long[stamps.length];
    Arrays.fill(ends, NONE);
    long[] rowEnds = clock.ends(rowStamps);
    for (int row = 0; row < rowEnds.length; row++) {
      if (rowEnds[row] != NONE) {
        ends[intervalOfRow[row]] = rowEnds[row];
      }
    }
    complete(stamps, stampsEnd);
  }

  Series series(double[] rowValues, ValueColumn column) {
    double[] values = new double[starts.length];
    Arrays.fill(values, Double.NaN);
    for (int row = 0; row < rowValues.length; row++) {
      int interval = intervalOfRow[row];
      if (interval >= 0 && !Double.isNaN(rowValues[row])) {
        if (!Double.isNaN(values[interval]) && values[interval] != rowValues[row]) {
          throw conflict(row, column);
        }
        values[interval] = rowValues[row];
      }
    }
    Series.Builder series = new Series.Builder();
    for (int i = 0; i < starts.length; i++) {
      series.add(
          Instant.ofEpochSecond(starts[i]),
          Instant.ofEpochSecond(ends[i]),
          column.convert(values[i], ends[i] - starts[i]));
    }
    return series.build();
  }

  /** Gives each interval the bound that its row left out, and cuts one that runs into the next. */
  private void complete(long[] stamps, boolean stampsEnd) {
    long[] steps = steps(stamps);
    for (int i = 0; i < stamps.length; i++) {
      int neighbour = stampsEnd ? i - 1 : i + 1;
      long room =
          neighbour < 0 || neighbour == stamps.length
              ? Long.MAX_VALUE
              : Math.abs(stamps[neighbour] - stamps[i]);
      long length;
      if (ends[i] == NONE) {
        long step =
            steps.length == 0
                ? loneStep()
                : steps[Math.max(0, Math.min(Math.min(i, neighbour), steps.length - 1))];
        length = isNear(room, step) ? room : Math.min(room, step);
      } else {
        length = ends[i] - stamps[i];
        // 00:14 before 00:15 is an end that counts its own minute.
        length = length == room - 60 && room >= 300 ? room : Math.min(room, length);
      }
      starts[i] = stampsEnd ? stamps[i] - length : stamps[i];
      ends[i] = starts[i] + length;
    }
  }

  /**
   * The step in force between each stamp and the next: that of the last steady run, else the first.
   */
  private static long[] steps(long[] stamps) {
    long[] distances =
        IntStream.range(1, stamps.length).mapToLong(i -> stamps[i] - stamps[i - 1]).toArray();
    long[] steps = new long[distances.length];
    long step = 0;
    int runStart = 0;
    for (int i = 0; i < distances.length; i++) {
      if (!isNear(distances[i], distances[runStart])) {
        runStart = i;
      }
      if (i - runStart + 1 == STEADY_RUN) {
        int from = step == 0 ? 0 : runStart;
        step = Arrays.stream(distances, runStart, i + 1).sorted().toArray()[STEADY_RUN / 2];
        Arrays.fill(steps, from, i, step);
      }
      steps[i] = step;
    }
    if (step == 0) {
      Arrays.fill(steps, Arrays.stream(distances).min().orElse(0));
    }
    return steps;
  }

  /** A logger's stamps jitter, and a day may have 23 or 25 hours. */
  private static boolean isNear(long seconds, long step) {
    return Math.abs(seconds - step) <= step / 9;
  }

  private long loneStep() {
    return context
        .options()
        .step()
        .orElseThrow(
            () ->
                context.fault(
                    "has one row, which leaves its length open; add a column `end`, or give series --step"))
        .toSeconds();
  }

  private static long[] distinctSorted(long[] stamps) {
    long[] sorted = Arrays.stream(stamps).filter(stamp -> stamp != NONE).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToLong(i -> sorted[i])
        .toArray();
  }

  private BadInputException conflict(int row, ValueColumn column) {
    int twin =
        IntStream.range(0, row)
            .filter(other -> intervalOfRow[other] == intervalOfRow[row])
            .findFirst()
            .orElseThrow();
    String where =
        rows.get(twin).line() > 0 ? "here and on line " + rows.get(twin).line() : "in two rows";
    String hint =
        rows.get(row).start().offset() == null
            ? "; if the clocks went back then, "
                + ReadContext.setting("timezone")
                + " must name the file's zone"
            : "";
    return context.fault(
        rows.get(row).line(),
        column.name()
            + " has different values for "
            + Instant.ofEpochSecond(starts[intervalOfRow[row]])
            + ", "
            + where
            + hint);
  }
}
