package wolfwatt.field;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The thread of one connection: it polls each cycle, writes when woken, and backs off. */
final class Worker {
  private static final long LONGEST_REST_NANOS = Duration.ofSeconds(5).toNanos();

  private final Connection connection;
  private final long cycleNanos;
  private final boolean lockStep;
  private final Thread thread;
  private final Semaphore bell = new Semaphore(0);
  private final Queue<CountDownLatch> flushes = new ConcurrentLinkedQueue<>();
  private final Queue<CountDownLatch> refreshes = new ConcurrentLinkedQueue<>();
  private volatile boolean stopping;
  private long pollAt = System.nanoTime();

  /** Whether the link has just failed, and is left alone until the next poll. */
  private boolean resting;

  Worker(String name, Connection connection, FieldSettings settings) {
    this.connection = connection;
    cycleNanos = settings.cycle().toNanos();
    lockStep = settings.lockStep();
    thread = new Thread(this::run, "field-" + name);
    thread.setDaemon(true);
  }

  Connection connection() {
    return connection;
  }

  void start() {
    thread.start();
  }

  void wake() {
    bell.release();
  }

  void flush(CountDownLatch done) {
    flushes.add(done);
    wake();
  }

  void refresh(CountDownLatch done) {
    refreshes.add(done);
    wake();
  }

  void stop() {
    stopping = true;
    connection.devices().forEach(Device::release);
    wake();
  }

  void join(long nanos) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedJoin(thread, nanos);
  }

  private void run() {
    try (connection) {
      while (!stopping) {
        bell.tryAcquire(
            lockStep ? Long.MAX_VALUE : pollAt - System.nanoTime(), TimeUnit.NANOSECONDS);
        bell.drainPermits();
        send();
        if (!stopping) {
          pollIfDue();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void send() {
    CountDownLatch flush = flushes.poll();
    if (resting && flush == null) {
      connection.holdBackWrites();
      return;
    }
    attempt(connection::write);
    if (!resting) {
      attempt(connection::publish);
    }
    answer(flush);
  }

  private void pollIfDue() {
    CountDownLatch refresh = refreshes.poll();
    long now = System.nanoTime();
    boolean due = !lockStep && now - pollAt >= 0;
    if (due) {
      pollAt += ((now - pollAt) / cycleNanos + 1) * cycleNanos;
    }
    if (due || refresh != null) {
      attempt(() -> connection.poll(refresh != null));
      wake();
    }
    answer(refresh);
  }

  private void attempt(Runnable work) {
    int before = connection.missesInRow();
    work.run();
    int misses = connection.missesInRow();
    resting = misses > before;
    // A device that merely timed out may share its line, and its driver knows when to try it again.
    if (resting && misses > 1 && connection.isUnreachable()) {
      long restNanos = Math.min(cycleNanos << Math.min(misses - 2, 8), LONGEST_REST_NANOS);
      pollAt = System.nanoTime() + restNanos;
    }
  }

  private void answer(@Nullable CountDownLatch request) {
    if (request != null) {
      request.countDown();
      wake();
    }
  }
}
