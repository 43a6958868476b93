package wolfwatt.daemon;

import java.time.Duration;

/** Lets a burst of replans through at once, but keeps a flapping device from causing a flood. */
final class ReplanBudget {
  private static final int BURST = 10;
  private static final long REFILL_NANOS = Duration.ofMinutes(2).toNanos();

  private long spentUntilNanos;

  ReplanBudget(long nanos) {
    spentUntilNanos = nanos;
  }

  boolean take(long nanos) {
    long owedNanos = Math.max(0, spentUntilNanos - nanos);
    if (owedNanos >= BURST * REFILL_NANOS) {
      return false;
    }
    spentUntilNanos = nanos + owedNanos + REFILL_NANOS;
    return true;
  }
}
