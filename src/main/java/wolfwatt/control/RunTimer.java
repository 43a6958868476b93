package wolfwatt.control;

import java.time.Duration;
import wolfwatt.site.Generator;

/**
 * Whether a generator is meant to run, and since when.
 *
 * @param started whether it has been seen running since it was switched on
 * @param unplanned whether the last switch went against the plan
 */
record RunTimer(boolean isKnown, boolean on, long sinceNanos, boolean started, boolean unplanned) {
  static final RunTimer UNKNOWN = new RunTimer(false, false, 0, false, false);

  /** Longer than any timer that a site file can set. */
  private static final Duration LONG_AGO = Duration.ofDays(365);

  static RunTimer found(boolean on, long sinceNanos) {
    return new RunTimer(true, on, sinceNanos, on, false);
  }

  /** Follows a generator that somebody else switches. */
  RunTimer following(boolean running, long nanos) {
    if (!isKnown) {
      return found(running, nanos - LONG_AGO.toNanos());
    }
    return running == on ? found(on, sinceNanos) : found(running, nanos);
  }

  /** The minimum up time counts from the real start, not from the command. */
  RunTimer startedAt(long nanos) {
    return new RunTimer(true, true, nanos - sinceNanos > 0 ? nanos : sinceNanos, true, unplanned);
  }

  RunTimer switched(boolean toOn, long nanos, boolean againstPlan) {
    return isKnown && toOn == on ? this : new RunTimer(true, toOn, nanos, false, againstPlan);
  }

  Duration age(long nanos) {
    return isKnown ? Duration.ofNanos(nanos - sinceNanos) : LONG_AGO;
  }

  Duration lockedFor(Generator generator, long nanos) {
    Duration left = (on ? generator.minUp() : generator.minDown()).minus(age(nanos));
    return left.isNegative() ? Duration.ZERO : left;
  }

  boolean isLocked(Generator generator, long nanos) {
    return !lockedFor(generator, nanos).isZero();
  }
}
