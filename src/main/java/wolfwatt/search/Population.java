package wolfwatt.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.search.Result.Leader;

/**
 * The agents and the best positions that they have met. Every agent moves from the positions of the
 * iteration before, so the order in which threads take them cannot matter.
 */
final class Population {
  private static final int LEADERS = 3;

  private final double[] lower;
  private final double[] upper;
  private final List<ToDoubleFunction<double[]>> evaluators;
  private final Dice[] dice;
  private final double[] values;
  private final List<Leader> leaders = new ArrayList<>();
  private double[][] positions;
  private double[][] next;

  Population(Landscape landscape, Settings settings) {
    int agents = settings.agents();
    lower = IntStream.range(0, landscape.genes()).mapToDouble(landscape::lowerBound).toArray();
    upper = IntStream.range(0, landscape.genes()).mapToDouble(landscape::upperBound).toArray();
    evaluators =
        Stream.generate(landscape::newEvaluator)
            .limit(Math.min(settings.threads(), agents))
            .toList();
    SplittableRandom random = new SplittableRandom(settings.seed());
    dice = new Dice[agents];
    Arrays.setAll(dice, agent -> new Dice(random.split()));
    values = new double[agents];
    positions = new double[agents][lower.length];
    next = new double[agents][lower.length];
    advance(scatter(settings.starts()), 0);
  }

  private Move scatter(List<double[]> starts) {
    return (agent, progress, luck, position) ->
        Arrays.setAll(
            position,
            gene ->
                agent < starts.size()
                    ? starts.get(agent)[gene]
                    : lower[gene] + luck.uniform() * range(gene));
  }

  void advance(Move move, double progress) {
    if (evaluators.size() == 1) {
      moveShare(0, move, progress);
    } else {
      IntStream.range(0, evaluators.size())
          .parallel()
          .forEach(share -> moveShare(share, move, progress));
    }
    double[][] spare = positions;
    positions = next;
    next = spare;
    for (int agent = 0; agent < size(); agent++) {
      offer(positions[agent], values[agent]);
    }
  }

  private void moveShare(int share, Move move, double progress) {
    ToDoubleFunction<double[]> evaluator = evaluators.get(share);
    int end = size() * (share + 1) / evaluators.size();
    for (int agent = size() * share / evaluators.size(); agent < end; agent++) {
      double[] position = next[agent];
      move.apply(agent, progress, dice[agent], position);
      clamp(position);
      double value = evaluator.applyAsDouble(position);
      values[agent] = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }
  }

  private void clamp(double[] position) {
    for (int gene = 0; gene < position.length; gene++) {
      position[gene] = Math.max(lower[gene], Math.min(upper[gene], position[gene]));
    }
  }

  /** A value already held is turned away, or one position would soon lead three times over. */
  private void offer(double[] position, double value) {
    int rank = leaders.size();
    while (rank > 0 && value < leaders.get(rank - 1).value()) {
      rank--;
    }
    if (rank < LEADERS && (rank == 0 || value > leaders.get(rank - 1).value())) {
      leaders.add(rank, new Leader(position.clone(), value));
      if (leaders.size() > LEADERS) {
        leaders.remove(LEADERS);
      }
    }
  }

  int size() {
    return values.length;
  }

  int genes() {
    return lower.length;
  }

  double range(int gene) {
    return upper[gene] - lower[gene];
  }

  double[] position(int agent) {
    return positions[agent];
  }

  /** The value of an agent's position; while agents move, each may ask only for its own. */
  double value(int agent) {
    return values[agent];
  }

  double[] randomPosition(Dice luck) {
    return positions[luck.below(size())];
  }

  /** The position ranked 0, 1 or 2; the last stands in for those not yet found. */
  double[] leader(int rank) {
    return leaders.get(Math.min(rank, leaders.size() - 1)).genes();
  }

  double bestValue() {
    return leaders.get(0).value();
  }

  List<Leader> leaders() {
    return leaders;
  }
}
