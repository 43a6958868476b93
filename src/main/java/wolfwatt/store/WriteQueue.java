package wolfwatt.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import wolfwatt.store.Database.Change;

/** Changes that wait for the disk, and the thread that commits them in batches to spare flash. */
final class WriteQueue implements AutoCloseable {
  private static final Duration BATCH_PERIOD = Duration.ofMinutes(1);

  /** While the disk takes nothing, the oldest history gives way beyond this many rows. */
  private static final int MOST_ROWS = 5000;

  private final Database database;
  private final Map<String, Change> latest = new LinkedHashMap<>();
  private final Deque<Change> rows = new ArrayDeque<>();
  private final Object committing = new Object();
  private final Semaphore bell = new Semaphore(0);
  private final Thread writer = new Thread(this::run, "state");
  private volatile boolean closed;
  private volatile Optional<String> failure = Optional.empty();

  WriteQueue(Database database) {
    this.database = database;
    writer.setDaemon(true);
    writer.start();
  }

  /** Queues a change that makes any earlier one with the same key needless. */
  synchronized void replace(String key, Change change) {
    latest.put(key, change);
  }

  synchronized void append(Change change) {
    rows.addLast(change);
    if (rows.size() > MOST_ROWS) {
      rows.removeFirst();
    }
  }

  /** Commits soon, without waiting for the batch to fall due. */
  void hurry() {
    bell.release();
  }

  /** Why the last commit failed, if it did. What it held still waits. */
  Optional<String> failure() {
    return failure;
  }

  /** Commits on the caller's thread. */
  void flush() {
    synchronized (committing) {
      List<Change> batch = waiting();
      try {
        if (!batch.isEmpty()) {
          database.commit(batch);
          forget(batch);
        }
        failure = Optional.empty();
      } catch (SQLException | RuntimeException e) {
        failure = Optional.of(database.file() + " cannot be written: " + e.getMessage());
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    hurry();
    flush();
  }

  private synchronized List<Change> waiting() {
    return Stream.concat(rows.stream(), latest.values().stream()).toList();
  }

  private synchronized void forget(List<Change> committed) {
    Set<Change> done = Collections.newSetFromMap(new IdentityHashMap<>());
    done.addAll(committed);
    rows.removeIf(done::contains);
    latest.values().removeIf(done::contains);
  }

  private void run() {
    try {
      while (true) {
        bell.tryAcquire(BATCH_PERIOD.toMillis(), TimeUnit.MILLISECONDS);
        bell.drainPermits();
        if (closed) {
          return;
        }
        flush();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
