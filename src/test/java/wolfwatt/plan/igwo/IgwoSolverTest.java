package wolfwatt.plan.igwo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wolfwatt.plan.igwo.Solves.powersKw;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Conditions.GeneratorState;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.plan.Conditions.Reserve;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Problems;
import wolfwatt.plan.Problems.Solved;
import wolfwatt.plan.RandomSites;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.Solver;

class IgwoSolverTest {
  private static final String CERTAIN =
      "name: test\nplanning: {step: 1h, uncertainty: {method: none}}\n";
  private static final String STORE =
      "storage: [{id: ess, max_kwh: 10, initial_kwh: 0, max_charge_kw: 4, max_discharge_kw: 4, end_value_per_kwh: 0}]\n";

  @ParameterizedTest
  @MethodSource({"wolfwatt.plan.Problems#paperSettings", "wolfwatt.plan.Problems#referenceSites"})
  void reachesTheProvenOptimumAndBoundsItClosely(Solved solved) {
    Plan plan = Solves.plan(solved.problem());

    assertThat(plan.score().violations()).isEmpty();
    assertThat(plan.score().objective())
        .isCloseTo(solved.optimum(), within(1e-4 * solved.optimum()));
    double allowedGap = solved.problem().site().stores().size() > 1 ? 0.01 : 0.002;
    assertThat(Solves.bound(plan, solved.problem()))
        .isBetween((1 - allowedGap) * solved.optimum(), solved.optimum());
  }

  @ParameterizedTest
  @CsvSource({"3, 2", "5, 3"})
  void makesTheSamePlanOnAnyNumberOfThreads(int generators, int stores) {
    Problem problem = RandomSites.of(4, generators, stores, 120, 1);

    Plan shared =
        new IgwoSolver().solve(problem, new Solver.Options(1, Solves.AMPLE, 3, Optional.empty()));

    assertThat(shared.steps()).isEqualTo(Solves.plan(problem).steps());
  }

  @Test
  void returnsItsBestSoFarWhenTimeIsUp() {
    Problem problem = Problems.paper(3);
    Plan best = Solves.plan(problem);

    Plan hasty =
        new IgwoSolver().solve(problem, new Solver.Options(1, Duration.ZERO, 1, Optional.empty()));
    Plan kept =
        new IgwoSolver().solve(problem, new Solver.Options(1, Duration.ZERO, 1, Optional.of(best)));

    assertThat(hasty.score().violations()).isEmpty();
    assertThat(hasty.score().objective()).isGreaterThan(best.score().objective() + 1);
    assertThat(kept.score().objective()).isCloseTo(best.score().objective(), within(1e-6));
  }

  @Test
  void keepsThePreviousPlanAmongEquallyGoodOnes() {
    Problem problem =
        Problems.of(
            CERTAIN
                + STORE
                + "generators: [{id: a, min_kw: 1, max_kw: 2, cost_per_kwh: 0.5}, {id: b, min_kw: 1, max_kw: 2, cost_per_kwh: 0.5}]\ngrid: {max_export_kw: 0}",
            "load_kw 1 1 1 6",
            "price 0.1 0.1 0.1 0.9");
    for (double[] charging : new double[][] {{-4, 0, 0, 4}, {0, -1, -3, 4}}) {
      for (double[][] outputs :
          new double[][][] {{{0, 0, 0, 2}, {0, 0, 0, 0}}, {{0, 0, 0, 0}, {0, 0, 0, 2}}}) {
        Plan previous =
            new Model(problem).evaluate(new Schedule(outputs, new double[][] {charging}));

        assertThat(Solves.replan(problem, previous).steps()).isEqualTo(previous.steps());
      }
    }
  }

  @Test
  void followsATinyTiltOfPricesAwayFromThePreviousPlanAndBesideHugePenalties() {
    Problem problem =
        Problems.of(
            CERTAIN + STORE + "grid: {max_import_kw: 3}",
            "load_kw 1 1 1 1 6",
            "price 0.100004 0.100003 0.100002 0.100001 0.1");
    Plan early =
        new Model(problem)
            .evaluate(new Schedule(new double[0][], new double[][] {{-2, -1, 0, 0, 3}}));

    assertThat(powersKw(Solves.replan(problem, early), "ess")).containsExactly(0, 0, -1, -2, 3);
  }

  @Test
  void storesFreeEnergyThatItHasNoUseFor() {
    Problem problem =
        Problems.of(
            CERTAIN + STORE + "grid: {max_export_kw: 0}\nrenewables: [{id: pv, curtailable: true}]",
            "load_kw 1 1",
            "pv_kw 3 4",
            "price 1 1");

    assertThat(powersKw(Solves.plan(problem), "ess")).containsExactly(-2, -3);
  }

  @Test
  void keepsToLocksAndHolds() {
    Problem offline =
        Problems.of(
            CERTAIN + STORE + "generators: [{id: gen, min_kw: 2, max_kw: 8, cost_per_kwh: 5}]",
            "load_kw 9 9 9 9",
            "price 1 1 1 2");
    Conditions conditions =
        new Conditions(
            Map.of("ess", 5.0),
            Map.of("gen", new GeneratorState(true, Duration.ofMinutes(61))),
            0,
            Map.of("ess", new Hold(3, Problems.START.plus(Duration.ofHours(2)))),
            Reserve.NONE);

    Plan plan = Solves.plan(new Problem(offline.site(), offline.forecast(), conditions));

    assertThat(powersKw(plan, "gen")).containsExactly(2, 2, 0, 0);
    assertThat(powersKw(plan, "ess")).containsExactly(3, 2, -4, 4);
  }

  @Test
  void fillsTheReserveNoFasterThanTheFreePeakAllows() {
    Problem offline =
        Problems.of(
            CERTAIN + STORE + "grid: {peak_charge_per_kw: 50}",
            "load_kw 2 2 2 2",
            "price 0.1 0.1 0.1 0.1");
    Conditions conditions =
        new Conditions(Map.of("ess", 0.0), Map.of(), 5, Map.of(), new Reserve(7, 0.2));

    assertThat(
            powersKw(
                Solves.plan(new Problem(offline.site(), offline.forecast(), conditions)), "ess"))
        .containsExactly(-3, -3, -1, 0);
  }

  @Test
  void idlesAGeneratorWithNoMinimumAtOneWattToSaveAStart() {
    Problem problem =
        Problems.of(
            CERTAIN + "generators: [{id: gen, max_kw: 5, cost_per_kwh: 0.5, start_cost: 1}]",
            "load_kw 5 5 5",
            "price 2 0.1 2");

    assertThat(powersKw(Solves.plan(problem), "gen")).containsExactly(5, 0.001, 5);
  }

  @Test
  void passesASurplusThroughOneStoreWhileAnotherExports() {
    Problem problem =
        Problems.of(
            CERTAIN
                + """
        grid: {export_from: storage}
        renewables: [{id: pv, curtailable: true}]
        storage:
          - {id: a, max_kwh: 4, initial_kwh: 2, max_charge_kw: 4, max_discharge_kw: 4, end_value_per_kwh: 0}
          - {id: b, max_kwh: 4, initial_kwh: 2, max_charge_kw: 4, max_discharge_kw: 4, end_value_per_kwh: 0}
        """,
            "load_kw 0 0 0 0",
            "pv_kw 4 4 4 4",
            "price 1 1 1 1");

    assertThat(Solves.gridKw(Solves.plan(problem))).containsExactly(-2, -4, -4, -4);
  }

  @Test
  void plansASiteWithNothingToControl() {
    Problem problem = Problems.of(CERTAIN, "load_kw 2 3", "price 1 2");
    Plan plan = Solves.plan(problem);

    assertThat(plan.score().objective()).isEqualTo(8);
    assertThat(Solves.bound(plan, problem)).isBetween(7.99, 8.0);
  }
}
