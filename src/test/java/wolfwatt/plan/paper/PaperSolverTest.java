package wolfwatt.plan.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problems;
import wolfwatt.plan.Score;
import wolfwatt.plan.Solver;
import wolfwatt.plan.exact.OddProblems;
import wolfwatt.search.Algorithm;
import wolfwatt.search.Result;
import wolfwatt.search.Settings;

class PaperSolverTest {
  @Test
  void everyVectorStandsForAPlanThatKeepsTheHardLimits() {
    for (int seed = 0; seed < 200; seed++) {
      SetpointLandscape landscape = new SetpointLandscape(new Model(OddProblems.of(seed)));
      Result.Leader random = Algorithm.IGWO.minimise(landscape, Settings.of(1, 0, seed)).best();
      Score score = landscape.plan(random.genes()).score();
      assertThat(score.violations()).as("seed %d", seed).isEmpty();
      assertThat(score.objective()).as("seed %d", seed).isCloseTo(random.value(), within(1e-9));
    }
  }

  @Test
  void doesAsWellAsThePapersAverageRun() {
    Solver.Options options = new Solver.Options(1, Duration.ofHours(1), 1, Optional.empty());
    assertThat(new PaperSolver().solve(Problems.paper(3), options).score().objective())
        .isBetween(2168.969, 2545.10);
  }

  @Test
  void hasAPlanEvenWithNoTime() {
    Solver.Options options = new Solver.Options(1, Duration.ZERO, 1, Optional.empty());
    Plan plan = new PaperSolver().solve(Problems.paper(3), options);
    assertThat(plan.steps()).hasSize(24);
    assertThat(plan.score().violations()).isEmpty();
    assertThat(plan.score().objective()).isGreaterThan(2545.10);
  }
}
