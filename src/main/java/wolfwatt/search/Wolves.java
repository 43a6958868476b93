package wolfwatt.search;

/** The moves of a wolf pack, with the paper's symbols. */
final class Wolves {
  private Wolves() {}

  /** Each wolf goes to the mean of three points, each scattered around one leader. */
  static Move hunting(Population pack) {
    return (agent, progress, dice, next) -> {
      double a = 2 * (1 - progress);
      double[] wolf = pack.position(agent);
      double[] alpha = pack.leader(0);
      double[] beta = pack.leader(1);
      double[] delta = pack.leader(2);
      for (int gene = 0; gene < next.length; gene++) {
        long r1 = dice.rollThree();
        long r2 = dice.rollThree();
        double x = wolf[gene];
        double sum =
            encircle(alpha[gene], x, a, Dice.face(r1, 0), Dice.face(r2, 0))
                + encircle(beta[gene], x, a, Dice.face(r1, 1), Dice.face(r2, 1))
                + encircle(delta[gene], x, a, Dice.face(r1, 2), Dice.face(r2, 2));
        next[gene] = sum * (1.0 / 3);
      }
    };
  }

  static Move huntingOrRobbing(Population pack) {
    Move hunt = hunting(pack);
    Move rob = robbing(pack);
    return (agent, progress, dice, next) ->
        (dice.uniform() < 0.5 ? hunt : rob).apply(agent, progress, dice, next);
  }

  /** Each wolf steps by how far three random members of the pack lie from its leader. */
  private static Move robbing(Population pack) {
    return (agent, progress, dice, next) -> {
      double b = 1 - progress;
      double[] wolf = pack.position(agent);
      double[] alpha = pack.leader(0);
      double[] first = pack.randomPosition(dice);
      double[] second = pack.randomPosition(dice);
      double[] third = pack.randomPosition(dice);
      for (int gene = 0; gene < next.length; gene++) {
        long r = dice.rollThree();
        double sum =
            Dice.face(r, 0) * (alpha[gene] - first[gene])
                + Dice.face(r, 1) * (alpha[gene] - second[gene])
                + Dice.face(r, 2) * (alpha[gene] - third[gene]);
        next[gene] = wolf[gene] - b * sum;
      }
    };
  }

  private static double encircle(double leader, double x, double a, double r1, double r2) {
    return leader - (2 * a * r1 - a) * Math.abs(2 * r2 * leader - x);
  }
}
