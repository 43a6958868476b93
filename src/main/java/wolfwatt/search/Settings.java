package wolfwatt.search;

import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * What a search may use.
 *
 * @param threads changes the time taken, never the result; pays off only when an iteration's
 *     evaluations take a good part of a millisecond
 * @param starts vectors that take the place of the first random ones
 * @param stop asked before each iteration; true ends the search early
 */
public record Settings(
    int agents,
    int iterations,
    long seed,
    int threads,
    List<double[]> starts,
    BooleanSupplier stop) {
  public Settings {
    if (agents < 1 || iterations < 0 || threads < 1) {
      throw new IllegalArgumentException("a search needs an agent and a thread");
    }
    starts = List.copyOf(starts);
  }

  /** One thread, a random start and no early stop. */
  public static Settings of(int agents, int iterations, long seed) {
    return new Settings(agents, iterations, seed, 1, List.of(), () -> false);
  }

  public Settings withThreads(int changed) {
    return new Settings(agents, iterations, seed, changed, starts, stop);
  }

  public Settings withStarts(List<double[]> changed) {
    return new Settings(agents, iterations, seed, threads, changed, stop);
  }

  public Settings withStop(BooleanSupplier changed) {
    return new Settings(agents, iterations, seed, threads, starts, changed);
  }
}
