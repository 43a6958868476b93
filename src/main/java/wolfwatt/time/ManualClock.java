package wolfwatt.time;

import java.time.Duration;
import java.time.Instant;

/** A clock that moves only when told: plant time in the demo, the backtest and tests. */
public final class ManualClock implements SiteClock {
  private Instant now;
  private long nanos;

  public ManualClock(Instant start) {
    now = start;
  }

  public synchronized void advance(Duration duration) {
    now = now.plus(duration);
    nanos += duration.toNanos();
  }

  /** Sets the wall clock alone, as a time server or an operator would. */
  public synchronized void stepTo(Instant time) {
    now = time;
  }

  @Override
  public synchronized Instant now() {
    return now;
  }

  @Override
  public synchronized long nanos() {
    return nanos;
  }
}
