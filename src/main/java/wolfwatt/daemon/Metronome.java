package wolfwatt.daemon;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs work at a steady beat of monotonic time. Beats that were missed are skipped, not made up.
 */
final class Metronome implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Metronome.class);

  private final Thread thread;
  private volatile boolean closed;

  Metronome(Duration period, Runnable work) {
    thread = Surroundings.thread("control", () -> beat(period.toNanos(), work));
    thread.start();
  }

  /** Waits for work that is under way. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void beat(long periodNanos, Runnable work) {
    // Devices are polled on the same beat from just before, so this gives them time to answer.
    long dueNanos = System.nanoTime() + periodNanos / 4;
    while (!closed) {
      long earlyNanos = dueNanos - System.nanoTime();
      if (earlyNanos > 0) {
        LockSupport.parkNanos(earlyNanos);
        continue;
      }
      try {
        work.run();
      } catch (RuntimeException e) {
        LOG.error("A control cycle was lost", e);
      }
      dueNanos += ((System.nanoTime() - dueNanos) / periodNanos + 1) * periodNanos;
    }
  }
}
