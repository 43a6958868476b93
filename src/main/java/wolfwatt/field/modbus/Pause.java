package wolfwatt.field.modbus;

import java.util.concurrent.locks.LockSupport;

/** Short waits that a line needs. */
final class Pause {
  private Pause() {}

  /** Waits for a time on {@link System#nanoTime}, or an interrupt. */
  static void until(long nanos) {
    while (nanos - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(nanos - System.nanoTime());
    }
  }
}
