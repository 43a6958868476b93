package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs batches of jobs on the calling thread and on helpers. Results keep the order of the jobs.
 */
final class Crew implements AutoCloseable {
  private final int helpers;
  private final @Nullable ExecutorService pool;

  Crew(int threads) {
    helpers = threads - 1;
    pool = helpers < 1 ? null : Executors.newFixedThreadPool(helpers, Crew::helper);
  }

  private static Thread helper(Runnable work) {
    Thread thread = new Thread(work, "planner-helper");
    thread.setDaemon(true);
    return thread;
  }

  <J, R> List<R> map(List<J> jobs, Function<J, R> work) {
    List<R> results = new ArrayList<>();
    if (pool == null || jobs.size() < 2) {
      for (J job : jobs) {
        results.add(work.apply(job));
      }
      return results;
    }
    Map<Integer, R> done = new ConcurrentHashMap<>();
    AtomicInteger next = new AtomicInteger();
    Runnable share =
        () -> {
          for (int i = next.getAndIncrement(); i < jobs.size(); i = next.getAndIncrement()) {
            done.put(i, work.apply(jobs.get(i)));
          }
        };
    CompletableFuture<?>[] helping = new CompletableFuture<?>[Math.min(helpers, jobs.size() - 1)];
    Arrays.setAll(helping, helper -> CompletableFuture.runAsync(share, pool));
    share.run();
    CompletableFuture.allOf(helping).join();
    results.addAll(new TreeMap<>(done).values());
    return results;
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }
}
