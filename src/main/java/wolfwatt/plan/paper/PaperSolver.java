package wolfwatt.plan.paper;

import java.time.Duration;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Solver;
import wolfwatt.search.Algorithm;
import wolfwatt.search.Settings;

/** IGWO as published, at the paper's budget. It starts at random and ignores any previous plan. */
public final class PaperSolver implements Solver {
  public static final String NAME = "igwo-paper";
  public static final int AGENTS = 150;
  public static final int ITERATIONS = 2000;

  /** Below this, an iteration is over before another thread has woken up. */
  private static final int GENES_WORTH_SHARING = 48;

  @Override
  public Plan solve(Problem problem, Options options) {
    long began = System.nanoTime();
    SetpointLandscape landscape = new SetpointLandscape(new Model(problem));
    Settings settings =
        Settings.of(AGENTS, ITERATIONS, options.seed())
            .withThreads(landscape.genes() < GENES_WORTH_SHARING ? 1 : options.threads())
            .withStop(
                () ->
                    Duration.ofNanos(System.nanoTime() - began).compareTo(options.deadline()) > 0);
    return landscape
        .plan(Algorithm.IGWO.minimise(landscape, settings).best().genes())
        .foundBy(NAME, options.seed(), (System.nanoTime() - began) / 1e6);
  }
}
