package wolfwatt.plan.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.Peers;
import wolfwatt.Shared;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Problems;
import wolfwatt.plan.Solver;
import wolfwatt.plan.paper.SetpointLandscape;
import wolfwatt.search.Algorithm;
import wolfwatt.search.Landscape;
import wolfwatt.search.Settings;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;

class ExactSolverTest {
  private static final Solver.Options OPTIONS =
      new Solver.Options(1, Duration.ofMinutes(5), 1, Optional.empty());

  private static Plan solve(Problem problem, Engine engine) {
    return new ExactSolver(engine, ExactSolver.PROOF_GAP).solve(problem, OPTIONS);
  }

  private static double bound(Plan plan) {
    return plan.origin().orElseThrow().lowerBound().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 2, 2674.047",
    "2, 1, 2, 2168.969",
    "3, 1, 2, 2168.969",
    "3, 1, 0, 634.425",
    "3, 1, 1, 1449.052",
    "3, 2, 1, 2095.067",
    "3, 0, 1, 587.469"
  })
  void provesThePapersOptima(int number, double cost, double emissions, double optimum) {
    Problem paper = Problems.paper(number);
    Site site =
        paper
            .site()
            .withPlanning(
                paper.site().planning().withWeights(new Planning.Weights(cost, emissions)));
    Plan plan = solve(Problem.offline(site, paper.forecast()), Engine.SCIP);
    assertThat(plan.score().objective()).isCloseTo(optimum, within(0.003));
    assertThat(plan.gap().orElseThrow()).isLessThan(2e-6);
  }

  @ParameterizedTest
  @CsvSource({"site-02, SCIP", "site-11, HIGHS", "site-16, SCIP", "site-17, HIGHS"})
  void provesTheOptimaOfOtherSites(String name, Engine engine) throws IOException {
    Path folder = Shared.file("sites");
    assertThat(solve(Problems.site(folder, name), engine).score().objective())
        .isCloseTo(Problems.optima(folder).get(name), Percentage.withPercentage(1e-3));
  }

  /** A missing binary would leave the bound below the plan; a wrong row would let a search win. */
  @Test
  void theProgrammeIsTheModel() {
    for (int seed = 0; seed < 100; seed++) {
      Problem problem = OddProblems.of(seed);
      Plan plan = solve(problem, Engine.SCIP);
      double objective = plan.score().objective();
      Landscape landscape = new SetpointLandscape(new Model(problem));
      double searched =
          Algorithm.IPSO.minimise(landscape, Settings.of(30, 60, seed)).best().value();
      assertThat(plan.score().violations()).as("seed %d", seed).isEmpty();
      assertThat(bound(plan)).as("seed %d", seed).isCloseTo(objective, within(2e-4));
      assertThat(objective).as("seed %d", seed).isLessThan(searched + 2e-4);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theBoundHoldsWhenTheGapIsWide(Engine engine) {
    Plan plan = new ExactSolver(engine, 0.05).solve(Problems.paper(1), OPTIONS);
    assertThat(bound(plan)).isBetween(2674.047 * 0.94, 2674.048);
  }

  @Test
  void saysSoWhenTimeRunsOutBeforeAnyPlan() {
    Solver.Options hurried = new Solver.Options(1, Duration.ofMillis(1), 1, Optional.empty());
    assertThatThrownBy(() -> new ExactSolver(Engine.HIGHS, 0).solve(Problems.paper(1), hurried))
        .hasMessageContaining("HIGHS gave no plan within 1ms");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1, 2, 3, 4, 5})
  void cbcAgreesOnTheExportedFile(int seed, @TempDir Path folder) throws Exception {
    Problem problem = seed < 0 ? Problems.paper(3) : OddProblems.of(seed);
    Path model = Files.writeString(folder.resolve("model.lp"), ExactSolver.lpFile(problem));
    Path solution = folder.resolve("solution.txt");
    new ProcessBuilder(
            Peers.program("cbc"), model.toString(), "solve", "solution", solution.toString())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    Matcher found =
        Pattern.compile("Optimal - objective value +(\\S+)").matcher(Files.readString(solution));
    assertThat(found.find()).isTrue();
    assertThat(Double.parseDouble(found.group(1)))
        .isCloseTo(solve(problem, Engine.SCIP).score().objective(), within(1e-3));
  }
}
