package wolfwatt.operation;

import java.util.Arrays;
import java.util.List;

/**
 * What the rest of the billing month and the start of the next are expected to cost, by stored
 * energy and the peak paid so far. It is a dynamic programme over days that are drawn from the
 * site's recent ones.
 *
 * <p>Each day's import cap is chosen before the day is known. Lean and rich days come in spells, so
 * the kind of the day before sets the odds of the next.
 */
final class CostToGo {
  /** A cap that proves too low is raised late, from an empty store, and so by this much more. */
  static final double LATE_FACTOR = 3;

  private static final int LEVELS = 12;
  private static final int CAPS = 15;
  private static final int KINDS = 2;
  private static final int NEXT_MONTH_DAYS = 20;
  private static final double MEMORY_DAYS = 30;

  /** The odds of a day that followed the other kind of day, against one that followed this kind. */
  private static final double CHANGE_ODDS = 0.1;

  /** One way through one day from one level and cap: where it ends, and what it costs. */
  private record Move(double levelPosition, double cost) {}

  private final Reservoir reservoir;
  private final double chargePerKw;
  private final Ladder levels;
  private final Ladder caps;
  private final double medianNetKw;

  /** By the kind of the last day, the peak so far and the level. */
  private final double[][][] costs;

  /**
   * Solves the programme.
   *
   * @param days the samples, oldest first
   * @param daysLeft in the billing month, after the present horizon
   */
  CostToGo(Reservoir reservoir, List<Stretch> days, double chargePerKw, int daysLeft) {
    this.reservoir = reservoir;
    this.chargePerKw = chargePerKw;
    levels = new Ladder(0, reservoir.capacityKwh(), LEVELS);
    double highestKw = days.stream().mapToDouble(Stretch::highestNetKw).max().orElseThrow();
    caps = new Ladder(0, Math.max(0, highestKw) * 1.01 + 1e-3, CAPS);
    medianNetKw = days.stream().mapToDouble(Stretch::meanNetKw).sorted().toArray()[days.size() / 2];

    int[] kinds = days.stream().mapToInt(this::kind).toArray();
    Move[][][][] moves = days.stream().map(this::moves).toArray(Move[][][][]::new);
    double[][] odds = odds(kinds);
    double[][][] later = leftover(days.get(0).meanPrice() / 2);
    for (int day = 1; day <= NEXT_MONTH_DAYS + daysLeft; day++) {
      later = dayEarlier(later, moves, kinds, odds);
      if (day == NEXT_MONTH_DAYS) {
        // Whatever this month's peak, the next starts from none.
        Arrays.stream(later).forEach(byCap -> Arrays.fill(byCap, byCap[0]));
      }
    }
    costs = later;
  }

  /** The cap that serves every sample day without the stores. */
  double highestCapKw() {
    return caps.high();
  }

  /** 0 for a stretch that needs less than the median day, else 1. */
  int kind(Stretch stretch) {
    return stretch.meanNetKw() > medianNetKw ? 1 : 0;
  }

  double cost(int kind, double peakKw, double levelKwh) {
    double cap = caps.position(peakKw);
    double level = levels.position(levelKwh);
    double below = Ladder.between(costs[kind][(int) cap], level);
    return below + (cap - (int) cap) * (Ladder.between(costs[kind][(int) cap + 1], level) - below);
  }

  /** What one more kilowatt-hour saves, near a level. */
  double valuePerKwh(int kind, double peakKw, double levelKwh) {
    double reachKwh = reservoir.fast().capacityKwh() / 10;
    double lowKwh = Math.max(0, levelKwh - reachKwh);
    double highKwh = Math.min(levels.high(), levelKwh + reachKwh);
    return (cost(kind, peakKw, lowKwh) - cost(kind, peakKw, highKwh)) / (highKwh - lowKwh);
  }

  /** The level up to which a kilowatt-hour is worth more than a price. */
  double levelWorthKwh(int kind, double peakKw, double price) {
    for (int rung = LEVELS - 1; rung > 0; rung--) {
      double lowKwh = levels.at(rung - 1);
      double highKwh = levels.at(rung);
      if (cost(kind, peakKw, lowKwh) - cost(kind, peakKw, highKwh) > price * (highKwh - lowKwh)) {
        return highKwh;
      }
    }
    return 0;
  }

  private Move[][][] moves(Stretch day) {
    Move[][][] moves = new Move[CAPS][LEVELS][];
    for (int cap = 0; cap < CAPS; cap++) {
      Ways ways = new Ways(reservoir, day, caps.at(cap));
      for (int level = 0; level < LEVELS; level++) {
        moves[cap][level] =
            ways.from(levels.at(level)).stream()
                .distinct()
                .map(run -> new Move(levels.position(run.levelKwh()), run.cost()))
                .toArray(Move[]::new);
      }
    }
    return moves;
  }

  /** The probability of each sample day after each kind of day. Newer days count more. */
  private static double[][] odds(int[] kinds) {
    double[][] odds = new double[KINDS][kinds.length];
    for (int kind = 0; kind < KINDS; kind++) {
      double[] weights = new double[kinds.length];
      for (int day = 0; day < kinds.length; day++) {
        boolean followed = day > 0 && kinds[day - 1] == kind;
        weights[day] = Math.exp(day / MEMORY_DAYS) * (followed ? 1 : CHANGE_ODDS);
      }
      double total = Arrays.stream(weights).sum();
      odds[kind] = Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
    return odds;
  }

  private double[][][] leftover(double valuePerKwh) {
    double[][][] end = new double[KINDS][CAPS][LEVELS];
    Arrays.stream(end)
        .flatMap(Arrays::stream)
        .forEach(byLevel -> Arrays.setAll(byLevel, level -> -valuePerKwh * levels.at(level)));
    return end;
  }

  private double[][][] dayEarlier(
      double[][][] later, Move[][][][] moves, int[] kinds, double[][] odds) {
    double[][][] earlier = new double[KINDS][CAPS][LEVELS];
    for (int day = 0; day < moves.length; day++) {
      for (int level = 0; level < LEVELS; level++) {
        double best = Double.POSITIVE_INFINITY;
        for (int cap = CAPS - 1; cap >= 0; cap--) {
          best += LATE_FACTOR * raise(cap);
          for (Move move : moves[day][cap][level]) {
            double cost = move.cost + Ladder.between(later[kinds[day]][cap], move.levelPosition);
            best = cost < best ? cost : best;
          }
          for (int kind = 0; kind < KINDS; kind++) {
            earlier[kind][cap][level] += odds[kind][day] * best;
          }
        }
      }
    }
    for (double[][] byCap : earlier) {
      for (int cap = CAPS - 2; cap >= 0; cap--) {
        for (int level = 0; level < LEVELS; level++) {
          byCap[cap][level] = Math.min(byCap[cap][level], raise(cap) + byCap[cap + 1][level]);
        }
      }
    }
    return earlier;
  }

  /** The charge for the next rung of peak. */
  private double raise(int cap) {
    return chargePerKw * (caps.at(cap + 1) - caps.at(cap));
  }
}
