package wolfwatt.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** Does independent jobs on several threads, and tells how far they are. */
final class Workers implements AutoCloseable {
  private static final Duration REPORT_EVERY = Duration.ofSeconds(5);

  private final ExecutorService pool;
  private final Consumer<String> progress;

  Workers(int threads, Consumer<String> progress) {
    pool = Executors.newFixedThreadPool(threads);
    this.progress = progress;
  }

  /** The results, in the order of the jobs. */
  <J, R> List<R> map(String stage, List<J> jobs, Function<J, R> work) {
    List<Future<R>> pending = jobs.stream().map(job -> pool.submit(() -> work.apply(job))).toList();
    List<R> results = new ArrayList<>();
    long began = System.nanoTime();
    long reported = began;
    for (Future<R> result : pending) {
      results.add(await(result));
      long now = System.nanoTime();
      int left = jobs.size() - results.size();
      if (left == 0 || now - reported > REPORT_EVERY.toNanos()) {
        reported = now;
        long leftS = Math.round((now - began) / 1e9 * left / results.size());
        progress.accept(
            stage
                + ": "
                + results.size()
                + " of "
                + jobs.size()
                + (left == 0 ? "" : ", about " + leftS + " s left"));
      }
    }
    return results;
  }

  void note(String remark) {
    progress.accept(remark);
  }

  private static <R> R await(Future<R> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the study was interrupted", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
