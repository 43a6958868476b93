package wolfwatt.plan.igwo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wolfwatt.plan.igwo.Solves.gridKw;
import static wolfwatt.plan.igwo.Solves.powersKw;

import org.junit.jupiter.api.Test;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Problems;

/** States that real sites get into, in which planners are known to fail. */
class AwkwardSitesTest {
  private static final String CURTAILABLE = "renewables: [{id: pv, curtailable: true}]\n";
  private static final String ISLAND = "grid: {max_import_kw: 0, max_export_kw: 0}\n";

  @Test
  void bringsAStoreBackUpToItsFloorAtFullPowerWhateverThePrice() {
    Plan plan = plan(9, "", "load_kw 1 1 1", "price 9 5 0.1");

    assertThat(powersKw(plan, "ess")).containsExactly(-4, -2, 0);
  }

  @Test
  void bringsAStoreBackDownToItsCeilingAtFullPowerWhateverThePrice() {
    Plan plan = plan(96, "", "load_kw 9 9", "price -1 -0.5");

    assertThat(powersKw(plan, "ess")).containsExactly(4, 2);
  }

  @Test
  void bringsAStoreBackWithoutAShortfall() {
    Plan plan = plan(14, "grid: {max_import_kw: 5}", "load_kw 5 4.5 2", "price 1 1 1");

    assertThat(powersKw(plan, "ess")).containsExactly(0, -0.5, -0.5);
    assertThat(plan.score().penalty()).isZero();
  }

  @Test
  void bringsAStoreBackWithoutANewPeak() {
    Plan plan = plan(9, "grid: {peak_charge_per_kw: 10}", "load_kw 8 6 7 2", "price 1 1 1 1");

    assertThat(gridKw(plan)).containsExactly(new double[] {8, 8, 8, 5}, within(1e-6));
  }

  @Test
  void reportsTheSizeAndTimeOfAShortfall() {
    Plan plan =
        plan(
            50,
            "grid: {max_import_kw: 5}\ngenerators: [{id: gen, max_kw: 3, cost_per_kwh: 2}]",
            "load_kw 2 20 2",
            "price 1 1 1");

    assertThat(plan.steps())
        .extracting(PlanStep::shortfallKw)
        .containsExactly(0.0, 20.0 - 5 - 3 - 4, 0.0);
    assertThat(plan.score().penalty()).isEqualTo(8000);
  }

  @Test
  void curtailsRatherThanPayToExport() {
    Plan plan =
        plan(
            90,
            CURTAILABLE,
            "load_kw 2 2",
            "pv_kw 9 9",
            "price 0.2 0.2",
            "export_price -0.06 -0.06");

    assertThat(gridKw(plan)).containsExactly(0, 0);
    assertThat(plan.steps())
        .allSatisfy(step -> assertThat(step.curtailedKw()).containsEntry("pv", 7.0));
  }

  @Test
  void doesNotCycleForAnExportPremiumBelowItsWear() {
    Plan plan =
        plan(
            15, "grid: {export_premium_per_kwh: 0.01}", "load_kw 0 0 0 0", "price 0.2 0.2 0.2 0.2");

    assertThat(powersKw(plan, "ess")).containsOnly(0);
    assertThat(plan.score().cost()).isZero();
  }

  @Test
  void earnsAnExportPremiumOnlyByCyclingFromStepToStep() {
    Plan plan = plan(15, "grid: {export_premium_per_kwh: 0.05}", "load_kw 0 0", "price 0.2 0.2");

    assertThat(gridKw(plan)).containsExactly(4, -4);
    assertThat(plan.score().cost()).isCloseTo(-4 * (0.05 - 0.02), within(1e-9));
  }

  @Test
  void curtailsTheSurplusOfAnIslandWithAFullStore() {
    Plan plan = plan(90, ISLAND + CURTAILABLE, "load_kw 2", "pv_kw 9");

    assertThat(plan.steps().get(0).curtailedKw()).containsEntry("pv", 7.0);
    assertThat(plan.score().penalty()).isZero();
  }

  @Test
  void reportsTheSurplusOfAnIslandThatCannotCurtail() {
    Plan plan = plan(90, ISLAND + "renewables: [{id: pv}]", "load_kw 2", "pv_kw 9");

    assertThat(plan.steps().get(0).surplusKw()).isEqualTo(7);
  }

  private static Plan plan(double initialKwh, String rest, String... columns) {
    String site =
        """
        name: test
        planning: {step: 1h, uncertainty: {method: none}}
        storage:
          - {id: ess, min_kwh: 15, max_kwh: 90, capacity_kwh: 100, initial_kwh: %s, max_charge_kw: 4,
             max_discharge_kw: 4, cost_per_kwh: 0.02, end_value_per_kwh: 0}
        """;
    Plan plan = Solves.plan(Problems.of(site.formatted(initialKwh) + rest, columns));
    assertThat(plan.score().violations()).isEmpty();
    return plan;
  }
}
