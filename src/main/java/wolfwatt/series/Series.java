package wolfwatt.series;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** One quantity over time: sorted intervals that never overlap, with gaps where it is unknown. */
public final class Series {
  public static final Series EMPTY = new Builder().build();

  private final long[] startSeconds;
  private final long[] endSeconds;
  private final double[] values;

  private Series(long[] startSeconds, long[] endSeconds, double[] values) {
    this.startSeconds = startSeconds;
    this.endSeconds = endSeconds;
    this.values = values;
  }

  /** Evenly spaced values, of which NaN is a gap. */
  public static Series of(Instant start, Duration step, double... values) {
    Builder builder = new Builder();
    for (int i = 0; i < values.length; i++) {
      builder.add(
          start.plus(step.multipliedBy(i)), start.plus(step.multipliedBy(i + 1L)), values[i]);
    }
    return builder.build();
  }

  /**
   * Takes the arrays over. Columns without gaps share their times, which are most of their size.
   */
  static Series ofIntervals(long[] startSeconds, long[] endSeconds, double[] values) {
    if (Arrays.stream(values).allMatch(Double::isFinite)) {
      return new Series(startSeconds, endSeconds, values);
    }
    Builder builder = new Builder();
    for (int i = 0; i < values.length; i++) {
      builder.add(startSeconds[i], endSeconds[i], values[i]);
    }
    return builder.build();
  }

  public int size() {
    return values.length;
  }

  public boolean isEmpty() {
    return values.length == 0;
  }

  public Instant start(int index) {
    return Instant.ofEpochSecond(startSeconds[index]);
  }

  public Instant end(int index) {
    return Instant.ofEpochSecond(endSeconds[index]);
  }

  public double value(int index) {
    return values[index];
  }

  /** The value in force at a time, or NaN. */
  public double at(Instant time) {
    int index = firstEndingAfter(time.getEpochSecond());
    return index < size() && startSeconds[index] <= time.getEpochSecond()
        ? values[index]
        : Double.NaN;
  }

  /** The time-weighted mean, which keeps energy; NaN unless the whole span is known. */
  public double mean(Instant from, Instant to) {
    long first = from.getEpochSecond();
    long last = to.getEpochSecond();
    long covered = first;
    double mean = 0;
    for (int i = firstEndingAfter(first);
        i < size() && covered < last && startSeconds[i] <= covered;
        i++) {
      long until = Math.min(endSeconds[i], last);
      mean += values[i] * ((double) (until - covered) / (last - first));
      covered = until;
    }
    return covered == last && last > first ? mean : Double.NaN;
  }

  /** The {@link #mean} of each of some even steps. */
  public double[] resample(Instant start, Duration step, int steps) {
    double[] means = new double[steps];
    for (int i = 0; i < steps; i++) {
      means[i] = mean(start.plus(step.multipliedBy(i)), start.plus(step.multipliedBy(i + 1L)));
    }
    return means;
  }

  /** What is known between two times. */
  public Series slice(Instant from, Instant to) {
    Builder builder = new Builder();
    copy(from.getEpochSecond(), to.getEpochSecond(), builder);
    return builder.build();
  }

  /** This series, with its gaps and both ends filled from another. */
  public Series orElse(Series other) {
    Builder builder = new Builder();
    long covered = Long.MIN_VALUE;
    for (int i = 0; i < size(); i++) {
      other.copy(covered, startSeconds[i], builder);
      builder.add(startSeconds[i], endSeconds[i], values[i]);
      covered = endSeconds[i];
    }
    other.copy(covered, Long.MAX_VALUE, builder);
    return builder.build();
  }

  /** The spans between two times for which nothing is known. */
  public List<Gap> gaps(Instant from, Instant to) {
    List<Gap> gaps = new ArrayList<>();
    Instant covered = from;
    for (int i = firstEndingAfter(from.getEpochSecond());
        i < size() && start(i).isBefore(to);
        i++) {
      if (start(i).isAfter(covered)) {
        gaps.add(new Gap(covered, start(i)));
      }
      covered = end(i);
    }
    if (covered.isBefore(to)) {
      gaps.add(new Gap(covered, to));
    }
    return gaps;
  }

  /** Each value combined with another series' mean over the same interval. */
  Series combine(Series other, DoubleBinaryOperator operator) {
    Builder builder = new Builder();
    for (int i = 0; i < size(); i++) {
      builder.add(
          startSeconds[i],
          endSeconds[i],
          operator.applyAsDouble(values[i], other.mean(start(i), end(i))));
    }
    return builder.build();
  }

  private void copy(long from, long to, Builder target) {
    for (int i = firstEndingAfter(from); from < to && i < size() && startSeconds[i] < to; i++) {
      target.add(Math.max(startSeconds[i], from), Math.min(endSeconds[i], to), values[i]);
    }
  }

  private int firstEndingAfter(long second) {
    int found = Arrays.binarySearch(endSeconds, second);
    return found >= 0 ? found + 1 : -found - 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series series
        && Arrays.equals(startSeconds, series.startSeconds)
        && Arrays.equals(endSeconds, series.endSeconds)
        && Arrays.equals(values, series.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(startSeconds) + Arrays.hashCode(values);
  }

  /** A span without values. */
  public record Gap(Instant from, Instant to) {}

  /** Collects intervals in order of time. */
  public static final class Builder {
    private long[] startSeconds = new long[16];
    private long[] endSeconds = new long[16];
    private double[] values = new double[16];
    private int size;

    /** Adds an interval after the last. A value that is not finite leaves a gap. */
    public Builder add(Instant start, Instant end, double value) {
      add(start.getEpochSecond(), end.getEpochSecond(), value);
      return this;
    }

    private void add(long start, long end, double value) {
      if (end <= start || (size > 0 && start < endSeconds[size - 1])) {
        throw new IllegalArgumentException(
            "interval out of order at " + Instant.ofEpochSecond(start));
      }
      if (!Double.isFinite(value)) {
        return;
      }
      if (size == values.length) {
        startSeconds = Arrays.copyOf(startSeconds, 2 * size);
        endSeconds = Arrays.copyOf(endSeconds, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      startSeconds[size] = start;
      endSeconds[size] = end;
      values[size++] = value;
    }

    public Series build() {
      return new Series(
          Arrays.copyOf(startSeconds, size),
          Arrays.copyOf(endSeconds, size),
          Arrays.copyOf(values, size));
    }
  }
}
