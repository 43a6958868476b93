package wolfwatt.sim;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds plant time to some multiple of real time. Time lost to a long plan is made up. */
public final class Pace {
  private final double speed;
  private final CountDownLatch stop;
  private final long startNanos = System.nanoTime();

  /** A pace that ends when {@code stop} opens. */
  public Pace(double speed, CountDownLatch stop) {
    this.speed = speed;
    this.stop = stop;
  }

  /** Waits until so much plant time is due, and returns whether to go on. */
  public boolean await(Duration plantElapsed) throws InterruptedException {
    long dueNanos = (long) (plantElapsed.toMillis() * 1e6 / speed);
    return !stop.await(dueNanos - (System.nanoTime() - startNanos), TimeUnit.NANOSECONDS);
  }
}
