package wolfwatt.series;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Durations;

/**
 * The intervals that a sheet's rows cover, in order of time. Rows with one stamp share an interval.
 */
final class Timeline {
  static final long NONE = Long.MIN_VALUE;

  /** So many equal distances in a row are the file's step there; fewer are missing rows. */
  private static final int STEADY_RUN = 3;

  private static final long SHORTEST_DAY_SECONDS = 23 * 3600;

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
    Arrays.setAll(values, i -> column.convert(values[i], ends[i] - starts[i]));
    return Series.ofIntervals(starts, ends, values);
  }

  /** A table ends with its values, so empty rows before or after them would go unseen. */
  void noteEmptyEnds(Table table) {
    table
        .start()
        .filter(start -> start.getEpochSecond() > starts[0])
        .ifPresent(
            start ->
                context.note(
                    "gap from "
                        + Instant.ofEpochSecond(starts[0])
                        + " to "
                        + start
                        + ": the first rows are empty"));
    table
        .end()
        .filter(end -> end.getEpochSecond() < ends[ends.length - 1])
        .ifPresent(
            end ->
                context.note(
                    "gap from "
                        + end
                        + " to "
                        + Instant.ofEpochSecond(ends[ends.length - 1])
                        + ": the last rows are empty"));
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
  private long[] steps(long[] stamps) {
    long[] distances =
        IntStream.range(1, stamps.length).mapToLong(i -> stamps[i] - stamps[i - 1]).toArray();
    long[] steps = new long[distances.length];
    long step = 0;
    int from = 0;
    while (from < distances.length) {
      int to = from + 1;
      while (to < distances.length && isNear(distances[to], distances[from])) {
        to++;
      }
      if (isSteady(distances, from, to)) {
        long median = Arrays.stream(distances, from, to).sorted().toArray()[(to - from) / 2];
        if (step == 0) {
          Arrays.fill(steps, 0, from, median);
        } else if (!isNear(median, step)) {
          context.note(
              "the step changes from "
                  + Durations.format(Duration.ofSeconds(step))
                  + " to "
                  + Durations.format(Duration.ofSeconds(median)));
        }
        step = median;
      }
      Arrays.fill(steps, from, to, step);
      from = to;
    }
    if (step == 0) {
      Arrays.fill(steps, Arrays.stream(distances).min().orElse(0));
    }
    return steps;
  }

  /**
   * A stretch of longer distances between shorter ones is missing rows, unless it lasts about a
   * day.
   */
  private static boolean isSteady(long[] distances, int from, int to) {
    boolean thinned =
        from > 0
            && to < distances.length
            && distances[from - 1] < distances[from]
            && distances[to] < distances[from];
    return to - from >= STEADY_RUN
        && (!thinned || (to - from) * distances[from] >= SHORTEST_DAY_SECONDS);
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
