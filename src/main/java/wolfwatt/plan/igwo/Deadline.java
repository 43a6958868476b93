package wolfwatt.plan.igwo;

import java.time.Duration;

/** When a search must stop: at its time, or when the thread that asked for it is interrupted. */
final class Deadline {
  private static final Duration LONGEST = Duration.ofDays(365);

  private final Thread caller = Thread.currentThread();
  private final long endNanos;

  Deadline(Duration allowed) {
    endNanos = System.nanoTime() + (allowed.compareTo(LONGEST) < 0 ? allowed : LONGEST).toNanos();
  }

  static Deadline none() {
    return new Deadline(LONGEST);
  }

  boolean passed() {
    return System.nanoTime() - endNanos >= 0 || caller.isInterrupted();
  }
}
