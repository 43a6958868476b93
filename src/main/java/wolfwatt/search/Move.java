package wolfwatt.search;

/** How an agent finds its next position. Several agents may move at once. */
interface Move {
  /**
   * Writes the next position, which need not respect the bounds.
   *
   * @param progress the share of the iterations already done
   */
  void apply(int agent, double progress, Dice dice, double[] next);
}
