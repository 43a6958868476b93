package wolfwatt.field;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** Compares what a device shows with what was written to it. Values are raw. */
final class ReadBackCheck {
  private static final double ROUNDING = 0.01;
  private static final long LONGEST_PAUSE_NANOS = Duration.ofHours(1).toNanos();

  private record Written(double raw, long nanos) {}

  private final Point point;
  private final OptionalDouble tolerance;
  private final long lagNanos;

  /** A device may lag, so it is allowed to show any value that it was given lately. */
  private final Deque<Written> recent = new ArrayDeque<>();

  private OptionalLong differsSince = OptionalLong.empty();
  private long rewriteAt;
  private long pauseNanos;

  ReadBackCheck(Point point, OptionalDouble tolerance, Duration lag) {
    this.point = point;
    this.tolerance = tolerance;
    lagNanos = lag.toNanos();
  }

  void wrote(double raw, long nanos) {
    dropOverdue(nanos);
    recent.addLast(new Written(raw, nanos));
  }

  void reset() {
    recent.clear();
    differsSince = OptionalLong.empty();
  }

  /** Returns whether to write again: at once, then ever more seldom, since it may be flash. */
  boolean see(Reading shown) {
    long nanos = shown.nanos();
    if (!shown.isGood() || recent.isEmpty() || nanos - recent.getFirst().nanos() < 0) {
      return false;
    }
    dropOverdue(nanos);
    if (recent.stream().anyMatch(written -> agrees(written.raw(), shown.value()))) {
      differsSince = OptionalLong.empty();
      return false;
    }
    if (differsSince.isEmpty()) {
      differsSince = OptionalLong.of(nanos);
      pauseNanos = lagNanos;
    } else if (nanos - rewriteAt < 0) {
      return false;
    }
    rewriteAt = nanos + pauseNanos;
    pauseNanos = Math.min(2 * pauseNanos, LONGEST_PAUSE_NANOS);
    return true;
  }

  /** Whether the difference has outlasted the device's lag. */
  boolean persistsAt(long nanos) {
    return differsSince.isPresent() && nanos - differsSince.getAsLong() >= lagNanos;
  }

  /** Drops each value whose successor has had time to show. */
  private void dropOverdue(long nanos) {
    while (recent.size() > 1) {
      Written oldest = recent.removeFirst();
      if (nanos - recent.getFirst().nanos() < lagNanos) {
        recent.addFirst(oldest);
        return;
      }
    }
  }

  private boolean agrees(double written, double shown) {
    double difference = Math.abs(written - shown);
    if (tolerance.isPresent()) {
      return difference * Math.abs(point.scale()) <= tolerance.getAsDouble();
    }
    if (!point.role().isPower()) {
      return difference <= Math.ulp((float) written);
    }
    boolean wholeNumber = shown == Math.rint(shown);
    double slackKw = ROUNDING * Math.max(1, Math.abs(point.valueOf(written)));
    return (wholeNumber && difference <= 0.5) || difference * Math.abs(point.scale()) <= slackKw;
  }
}
