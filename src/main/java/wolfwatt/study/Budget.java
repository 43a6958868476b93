package wolfwatt.study;

import wolfwatt.plan.paper.PaperSolver;

/**
 * What each population search may spend.
 *
 * @param runs how many seeds, counted from 1, each algorithm gets on each case
 */
public record Budget(int agents, int iterations, int runs) {
  public static final Budget PAPER = new Budget(PaperSolver.AGENTS, PaperSolver.ITERATIONS, 30);
}
