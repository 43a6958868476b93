package wolfwatt.time;

import java.time.Duration;
import java.time.Instant;

/** Two kinds of time: the wall's, which may be stepped, and one for durations, which may not. */
public interface SiteClock {
  SiteClock SYSTEM =
      new SiteClock() {
        @Override
        public Instant now() {
          return Instant.now();
        }

        @Override
        public long nanos() {
          return System.nanoTime();
        }
      };

  Instant now();

  /** Monotonic time. Only differences mean anything. */
  long nanos();

  default Duration since(long earlierNanos) {
    return Duration.ofNanos(nanos() - earlierNanos);
  }
}
