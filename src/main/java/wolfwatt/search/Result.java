package wolfwatt.search;

import java.util.List;

/**
 * What a search found.
 *
 * @param leaders the best vectors met, best first: up to three, each with a different value
 * @param curve the best value after the first evaluation and after each iteration that ran
 */
public record Result(List<Leader> leaders, List<Double> curve) {
  /** A vector and its value. Nobody changes the array. */
  @SuppressWarnings("ArrayRecordComponent") // Read in the hot loop.
  public record Leader(double[] genes, double value) {}

  public Result {
    leaders = List.copyOf(leaders);
    curve = List.copyOf(curve);
  }

  public Leader best() {
    return leaders.get(0);
  }
}
