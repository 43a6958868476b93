package wolfwatt.search;

/** The whale optimisation algorithm, with its coefficients drawn once for each whale's move. */
record Whales(Population pod) implements Move {
  @Override
  public void apply(int agent, double progress, Dice dice, double[] next) {
    double[] whale = pod.position(agent);
    if (dice.uniform() < 0.5) {
      encircle(whale, 2 * (1 - progress), dice, next);
    } else {
      spiral(whale, dice, next);
    }
  }

  /** Long strides explore around other whales, short ones close in on the best. */
  private void encircle(double[] whale, double a, Dice dice, double[] next) {
    double stride = 2 * a * dice.uniform() - a;
    double emphasis = 2 * dice.uniform();
    boolean explores = Math.abs(stride) >= 1;
    double[] best = pod.leader(0);
    for (int gene = 0; gene < next.length; gene++) {
      double prey = (explores ? pod.randomPosition(dice) : best)[gene];
      next[gene] = prey - stride * Math.abs(emphasis * prey - whale[gene]);
    }
  }

  private void spiral(double[] whale, Dice dice, double[] next) {
    double turn = 2 * dice.uniform() - 1;
    double reach = StrictMath.exp(turn) * StrictMath.cos(2 * Math.PI * turn);
    double[] best = pod.leader(0);
    for (int gene = 0; gene < next.length; gene++) {
      next[gene] = best[gene] + reach * Math.abs(best[gene] - whale[gene]);
    }
  }
}
