package wolfwatt.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a long command finish cleanly on Ctrl-C or SIGTERM, by holding the JVM's exit back. */
final class Interruption implements AutoCloseable {
  private static final Duration LONGEST_WIND_UP = Duration.ofSeconds(30);

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::holdExit, "interruption");

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Opens when the command is to stop. */
  CountDownLatch requested() {
    return requested;
  }

  @Override
  public void close() {
    finished.countDown();
    if (requested.getCount() > 0) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }

  private void holdExit() {
    requested.countDown();
    try {
      finished.await(LONGEST_WIND_UP.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
