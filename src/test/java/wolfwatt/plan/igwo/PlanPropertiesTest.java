package wolfwatt.plan.igwo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Conditions.GeneratorState;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Problem;
import wolfwatt.plan.RandomSites;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.Score;
import wolfwatt.plan.Solver;
import wolfwatt.plan.exact.Engine;
import wolfwatt.plan.exact.ExactSolver;
import wolfwatt.plan.exact.OddProblems;
import wolfwatt.site.Generator;
import wolfwatt.site.Store;

/** What holds for every plan, on seeded problems. */
class PlanPropertiesTest {
  private static final double ROUNDING = 1e-6;

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void keepsTheHardLimitsAndScoresWhatEvaluateSays(int seed) {
    Problem problem =
        inAnyState(RandomSites.of(seed, seed % 6, seed % 4, 120, 1), new SplittableRandom(seed));

    for (Plan plan : List.of(Solves.plan(problem), hasty(problem))) {
      Score again = new Model(problem).evaluate(Schedule.of(problem.site(), plan)).score();
      assertThat(plan.score()).isEqualTo(again);
      assertThat(again.violations()).isEmpty();
      problem.site().generators().forEach(generator -> checkGenerator(generator, problem, plan));
      problem.site().stores().forEach(store -> checkStore(store, problem, plan));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundsTheOptimumFromBelowEvenFromAPoorPlan(int seed) {
    for (Problem problem :
        List.of(
            OddProblems.of(seed),
            inAnyState(
                RandomSites.of(seed, seed % 8, 1 + seed % 2, 360, 1),
                new SplittableRandom(seed)))) {
      double optimum = optimum(problem);
      Plan plan = Solves.plan(problem);

      assertThat(plan.score().violations()).isEmpty();
      assertThat(Solves.bound(plan, problem)).isLessThanOrEqualTo(optimum + ROUNDING);
      assertThat(Solves.bound(hasty(problem), problem)).isLessThanOrEqualTo(optimum + ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheExactSolverInAnyState(int seed) {
    Problem problem =
        inAnyState(RandomSites.of(seed, seed % 4, 1, 180, 1), new SplittableRandom(seed));
    double optimum = optimum(problem);

    assertThat(Solves.plan(problem).score().objective())
        .isCloseTo(optimum, within(1e-3 * Math.abs(optimum)));
  }

  private static double optimum(Problem problem) {
    return new ExactSolver(Engine.SCIP, ExactSolver.PROOF_GAP)
        .solve(problem, Solves.options(1))
        .score()
        .objective();
  }

  private static Plan hasty(Problem problem) {
    return new IgwoSolver()
        .solve(problem, new Solver.Options(1, Duration.ZERO, 1, Optional.empty()));
  }

  /** Levels in and out of their bands, running timers and a reserve. */
  private static Problem inAnyState(Problem problem, SplittableRandom random) {
    Map<String, Double> levelsKwh = new HashMap<>();
    problem
        .site()
        .stores()
        .forEach(store -> levelsKwh.put(store.id(), store.maxKwh() * random.nextDouble(0, 1.1)));
    Map<String, GeneratorState> states = new HashMap<>();
    problem
        .site()
        .generators()
        .forEach(
            generator ->
                states.put(
                    generator.id(),
                    new GeneratorState(
                        random.nextBoolean(), Duration.ofMinutes(random.nextInt(3) * 100L))));
    Conditions.Reserve reserve =
        new Conditions.Reserve(random.nextDouble(100), 0.01 * random.nextInt(2));
    return new Problem(
        problem.site(),
        problem.forecast(),
        new Conditions(levelsKwh, states, problem.conditions().freePeakKw(), Map.of(), reserve));
  }

  // These two read the site's own figures, so that a fault in the model cannot hide.

  private static void checkGenerator(Generator generator, Problem problem, Plan plan) {
    GeneratorState state = problem.conditions().generators().get(generator.id());
    boolean wasOn = state.on();
    Instant freeFrom = plan.start().plus(state.lockedFor());
    for (PlanStep step : plan.steps()) {
      double kw = step.setpointKw(generator.id());
      boolean on = kw != 0;
      if (on) {
        assertThat(kw).isBetween(generator.minKw(), generator.maxKw());
      }
      if (on != wasOn) {
        assertThat(step.time()).isAfterOrEqualTo(freeFrom);
        freeFrom = step.time().plus(on ? generator.minUp() : generator.minDown());
        wasOn = on;
      }
    }
  }

  private static void checkStore(Store store, Problem problem, Plan plan) {
    double levelKwh = problem.conditions().levelsKwh().get(store.id());
    for (PlanStep step : plan.steps()) {
      double kw = step.setpointKw(store.id());
      double nextKwh = levelKwh + store.levelChangeKwh(kw, problem.forecast().stepHours());
      assertThat(kw).isBetween(-store.maxChargeKw(), store.maxDischargeKw());
      assertThat(nextKwh)
          .isBetween(
              Math.min(levelKwh, store.minKwh()) - ROUNDING,
              Math.max(levelKwh, store.maxKwh()) + ROUNDING);
      assertThat(step.energyKwh().get(store.id())).isCloseTo(nextKwh, within(ROUNDING));
      levelKwh = nextKwh;
    }
  }
}
