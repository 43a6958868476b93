package wolfwatt.sim.plant;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wolfwatt.field.Role.ENERGY_KWH;
import static wolfwatt.field.Role.POWER_KW;
import static wolfwatt.field.Role.SETPOINT_KW;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Mishap.Failure;

class PlantTest {
  private static final String STORE =
      """
      storage:
        - {id: ess, min_kwh: 20, max_kwh: 90, capacity_kwh: 100, initial_kwh: 50, max_charge_kw: 30,
           max_discharge_kw: 40, charge_efficiency: 0.9, discharge_efficiency: 0.8, grid_forming: true}
      """;
  private static final String GENERATOR =
      """
      generators:
        - {id: gen, min_kw: 4, max_kw: 20, start_delay: 5s, ramp_kw_per_s: 2}
      """;
  private static final String PV = "renewables: [{id: pv, curtailable: true, max_kw: 80}]\n";

  @Test
  void aStoreLosesEnergyBothWaysAndTheGridTakesTheRest() {
    Plant plant = Plants.steady(STORE, 25, 0);

    plant.command("ess", SETPOINT_KW, -10);
    plant.advance(ofHours(1));
    assertThat(plant.value("ess", ENERGY_KWH)).isCloseTo(59, within(1e-6));
    assertThat(plant.value("grid", POWER_KW)).isEqualTo(35);

    plant.command("ess", SETPOINT_KW, 8);
    plant.advance(ofHours(1));
    assertThat(plant.value("ess", Role.SOC_PERCENT)).isCloseTo(49, within(1e-6));
    assertThat(plant.value("grid", POWER_KW)).isEqualTo(17);
  }

  @Test
  void aGeneratorWaitsOutItsStartDelayThenRampsUpAndDown() {
    Plant plant = Plants.steady(GENERATOR, 25, 0);

    plant.command("gen", SETPOINT_KW, 9);
    assertThat(everySecond(plant, "gen", 11)).containsExactly(0, 0, 0, 0, 0, 2, 4, 6, 8, 9, 9);
    plant.command("gen", SETPOINT_KW, 0);
    assertThat(everySecond(plant, "gen", 4)).containsExactly(7, 5, 0, 0);
  }

  @Test
  void aRunCommandOverrulesTheSetpoint() {
    Plant plant = Plants.steady(GENERATOR, 25, 0);

    plant.command("gen", SETPOINT_KW, 9);
    plant.command("gen", Role.RUN, 0);
    plant.advance(ofMinutes(1));

    assertThat(plant.value("gen", Role.RUNNING)).isZero();
  }

  @Test
  void aLimitCurtailsAndLeavesWhatIsAvailableKnown() {
    Plant plant = Plants.steady(PV, 10, 50);

    plant.command("pv", Role.LIMIT_KW, 12);
    plant.advance(ofSeconds(1));

    assertThat(plant.value("pv", Role.AVAILABLE_KW)).isEqualTo(50);
    assertThat(plant.value("grid", POWER_KW)).isEqualTo(-2);
  }

  @Test
  void aTrippedGeneratorStopsAtOnceAndNeedsAFreshStart() {
    Plant plant = Plants.steady(GENERATOR, 25, 0);
    plant.command("gen", SETPOINT_KW, 9);
    plant.advance(ofMinutes(1));

    plant.suffer(List.of(new Failure("gen", Failure.Kind.TRIP)));
    assertThat(plant.value("gen", Role.FAULT)).isOne();
    assertThat(plant.value("grid", POWER_KW)).isEqualTo(25);

    plant.suffer(List.of());
    assertThat(everySecond(plant, "gen", 6)).containsExactly(0, 0, 0, 0, 0, 2);
  }

  @ParameterizedTest
  @CsvSource({"25, 0, 25, 0, 0", "55, 0, 40, 0, 15", "10, 70, -30, 40, 0"})
  void theStoreThatFormsAnIslandTakesWhatItCan(
      double loadKw, double sunKw, double storeKw, double pvKw, double unservedKw) {
    Plant plant = Plants.steady(STORE + PV, loadKw, sunKw);

    plant.suffer(List.of(new Mishap.GridOutage()));
    plant.advance(ofSeconds(2));

    assertThat(plant.value("grid", Role.CONNECTED)).isZero();
    assertThat(plant.value("grid", POWER_KW)).isZero();
    assertThat(plant.value("ess", POWER_KW)).isEqualTo(storeKw);
    assertThat(plant.value("pv", POWER_KW)).isEqualTo(pvKw);
    assertThat(plant.unservedKw()).isEqualTo(unservedKw);
  }

  @Test
  void anOutageWithNothingToFormAGridIsABlackout() {
    Plant plant = Plants.steady(PV, 10, 50);

    plant.suffer(List.of(new Mishap.GridOutage()));
    plant.advance(ofHours(1));

    assertThat(plant.value("pv", POWER_KW)).isZero();
    assertThat(plant.totals().shortfallKwh()).isCloseTo(10, within(1e-6));
  }

  @Test
  void theBillHoldsEnergyFuelStartsAndThePeak() {
    Plant plant =
        Plants.steady(
            """
        grid: {import_fee_per_kwh: 0.05, export_tax: 0.5, peak_charge_per_kw: 3, initial_peak_kw: 6,
               emissions_kg_per_mwh: {co2: 500}}
        generators:
          - {id: gen, max_kw: 20, cost_per_kwh: 0.4, running_cost_per_hour: 2, start_cost: 7,
             emissions_kg_per_mwh: {co2: 700, nox: 100}}
        """,
            10,
            0);

    plant.advance(ofHours(1));
    plant.command("gen", SETPOINT_KW, 15);
    plant.advance(ofHours(1));

    double firstHour = 10 * 0.25 + 3 * (10 - 6);
    double secondHour = 7 + 2 + 15 * 0.4 - 5 * 0.1;
    assertThat(plant.totals().cost()).isCloseTo(firstHour + secondHour, within(1e-6));
    assertThat(plant.totals().emissionsKg()).isCloseTo(10 * 0.5 + 15 * 0.8, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "ess, SETPOINT_KW, 40, 0",
    "ess, SETPOINT_KW, 40.00001, 0",
    "ess, SETPOINT_KW, 40.01, 1",
    "ess, SETPOINT_KW, -30.01, 1",
    "ess, CHARGE_KW, -1, 1",
    "ess, DISCHARGE_KW, 41, 1",
    "ess, SETPOINT_KW, NaN, 1",
    "gen, SETPOINT_KW, 0, 0",
    "gen, SETPOINT_KW, 3.9, 1",
    "gen, SETPOINT_KW, 20.1, 1",
    "pv, LIMIT_KW, -0.1, 1",
    "pv, LIMIT_KW, 80, 0",
    "pv, LIMIT_KW, 81, 1"
  })
  void aWrittenValueOutsideItsAssetsLimitsIsAViolation(
      String asset, Role role, double value, int violations) {
    Plant plant = Plants.steady(STORE + GENERATOR + PV, 25, 0);

    plant.audit(asset, role, value);

    assertThat(plant.totals().limitViolations()).isEqualTo(violations);
  }

  @Test
  void leavingTheBandByMoreThanOnePercentIsOneViolation() {
    Plant plant = Plants.steady(STORE, 25, 0);
    plant.command("ess", SETPOINT_KW, 24);

    plant.advance(ofMinutes(61));
    assertThat(plant.totals().limitViolations()).isZero();
    plant.advance(ofMinutes(10));
    assertThat(plant.totals().firstViolations())
        .singleElement()
        .asString()
        .contains("ess left its band, at 19.0 kWh");
  }

  @Test
  void overchargingShowsEvenWhereTheBandIsTheWholeStore() {
    Plant plant =
        Plants.steady(
            "storage: [{id: ess, max_kwh: 10, max_charge_kw: 20, max_discharge_kw: 20}]", 0, 0);

    plant.command("ess", SETPOINT_KW, -20);
    plant.advance(ofHours(1));

    assertThat(plant.totals().limitViolations()).isOne();
    assertThat(plant.value("ess", POWER_KW)).isZero();
  }

  @Test
  void aStoreThatBeginsOutsideItsBandMayOnlyComeBack() {
    Plant plant = Plants.steady(STORE.replace("initial_kwh: 50", "initial_kwh: 10"), 25, 0);

    plant.command("ess", SETPOINT_KW, -5);
    plant.advance(ofHours(1));
    assertThat(plant.totals().limitViolations()).isZero();
    plant.command("ess", SETPOINT_KW, 1);
    plant.advance(ofHours(1));
    assertThat(plant.totals().limitViolations()).isOne();
  }

  private static double[] everySecond(Plant plant, String asset, int seconds) {
    double[] powersKw = new double[seconds];
    for (int i = 0; i < seconds; i++) {
      plant.advance(ofSeconds(1));
      powersKw[i] = plant.value(asset, POWER_KW);
    }
    return powersKw;
  }
}
