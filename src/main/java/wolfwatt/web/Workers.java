package wolfwatt.web;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The threads that serve requests. The JDK's server blocks one for as long as a client dawdles, so
 * when too many wait, the one that has waited longest is interrupted, which closes its socket.
 */
final class Workers implements Executor, AutoCloseable {
  private static final int MOST_WAITING = 32;
  static final int MOST_THREADS = 4 * MOST_WAITING;
  private static final long IDLE_SECONDS = 20;

  private final Set<Thread> waiting = new LinkedHashSet<>();
  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          0,
          MOST_THREADS,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          Workers::thread);

  @Override
  public void execute(Runnable exchange) {
    pool.execute(
        () -> {
          beginWaiting();
          try {
            exchange.run();
          } finally {
            endWaiting();
          }
        });
  }

  /** Runs the daemon's own part of a request, which no interrupt may cut short. */
  <T> T undisturbed(Supplier<T> work) {
    endWaiting();
    try {
      return work.get();
    } finally {
      beginWaiting();
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  private synchronized void beginWaiting() {
    if (waiting.size() >= MOST_WAITING) {
      Thread longest = waiting.iterator().next();
      waiting.remove(longest);
      longest.interrupt();
    }
    waiting.add(Thread.currentThread());
  }

  private synchronized void endWaiting() {
    waiting.remove(Thread.currentThread());
    Thread.interrupted();
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "http");
    thread.setDaemon(true);
    return thread;
  }
}
