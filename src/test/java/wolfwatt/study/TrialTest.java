package wolfwatt.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import wolfwatt.plan.Model;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Problems;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.Score;
import wolfwatt.plan.exact.OddProblems;
import wolfwatt.study.Trial.Estimate;

class TrialTest {
  @Test
  void everyMethodsMeansAreTheModels() {
    for (int seed = 0; seed < 40; seed++) {
      Problem odd = OddProblems.of(seed);
      Problem problem = Problem.offline(odd.site(), odd.forecast());
      Schedule schedule = Schedule.of(problem.site(), Plans.igwo(problem, 1));
      for (Sampling sampling : Sampling.methods(100)) {
        Estimate estimate = new Trial(problem, schedule).estimate(sampling);
        Score score = new Model(sampling.applyTo(problem)).evaluate(schedule).score();
        assertThat(
                new double[] {
                  estimate.cost().mean(), estimate.emissionsKg().mean(), estimate.penalty()
                })
            .as("seed %d, %s", seed, sampling.label())
            .containsExactly(
                new double[] {score.cost(), score.emissionsKg(), score.penalty()}, within(1e-9));
      }
    }
  }

  /** Each step's import has a variance of 3² + 4² − 2 · 0.5 · 3 · 4 = 13. */
  @Test
  void theSpreadOfALinearCostIsTheTextbooks() {
    Problem problem =
        Problems.of(
            """
            name: linear
            planning:
              step: 1h
              uncertainty:
                sigma: {load: 0.03, pv: 0.1}
                correlation: [[1, 0.5, 0], [0.5, 1, 0], [0, 0, 1]]
            grid: {emissions_kg_per_mwh: {co2: 500}}
            renewables: [{id: pv}]
            """,
            "load_kw 100 100",
            "pv_kw 40 40",
            "price 2 2");
    Trial trial = new Trial(problem, Schedule.idle(problem.site(), 2));
    for (Sampling sigmaPoints : Sampling.methods(100).subList(1, 5)) {
      assertThat(trial.estimate(sigmaPoints).cost().std())
          .isCloseTo(2 * Math.sqrt(26), within(1e-9));
    }
    assertThat(trial.estimate(Sampling.REFERENCE).emissionsKg().std())
        .isCloseTo(Math.sqrt(26) / 2, within(0.02));
  }
}
