package wolfwatt.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import wolfwatt.control.Availability;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.control.Correction;
import wolfwatt.control.State;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.site.Planning.Weights;

class ExplanationTest {
  private final Scene scene = new Scene();

  @Test
  void chargingNamesTheDearestHourOfUseOnTheSitesClock() {
    scene.step(0.12, -10, 0).step(1, 5, 0).step(4, 5, 0).step(9, 0, 0);
    assertThat(scene.summary())
        .isEqualTo("ess is charging: power costs 0.12 now and 4.00 at 10:00");
    scene.mode = Mode.SHADOW;
    assertThat(scene.summary()).startsWith("ess would be charging: ");
  }

  @Test
  void chargingOnASurplusIsNotPutDownToPrices() {
    scene.pvKw = 30;
    assertThat(scene.step(0.1, -10, 0).step(0.2, 10, 0).summary())
        .isEqualTo("ess is charging: there is renewable power to spare, for use from 09:00");
  }

  @Test
  void chargingUpToAReserve() {
    scene.step(0.1, -10, 0).overridden(draft -> draft.reservesKwh.put("ess", 80.0));
    assertThat(scene.summary()).isEqualTo("ess is charging: it is below its reserve of 80 kWh");
  }

  @Test
  void dischargingNamesTheCheapestHourToRefill() {
    assertThat(scene.step(0.255, 10, 0).step(0.2, -5, 0).step(-0.05, -5, 0).summary())
        .isEqualTo("ess is discharging: power costs 0.255 now and -0.05 at 10:00");
  }

  @Test
  void dischargingToExport() {
    scene.pvKw = 20;
    assertThat(scene.step(4, 10, 0).summary())
        .isEqualTo("ess is discharging: the grid pays 4.00 for export");
  }

  @Test
  void aLimitThatBindsComesBeforePrices() {
    scene.peakKw = 15;
    scene.step(0.2, 5, 0).step(0.1, -5, 0);
    assertThat(scene.summary())
        .isEqualTo("ess is discharging: import above 15 kW would raise the peak charge");
    scene.connected = false;
    assertThat(scene.summary()).isEqualTo("ess is discharging: the site is an island");
  }

  @Test
  void anIdleStoreSaysWhatItWaitsFor() {
    scene.levelKwh = 100;
    for (int hour = 8; hour < 26; hour++) {
      scene.step(0.1, 0, 0);
    }
    assertThat(scene.summary())
        .isEqualTo("ess is idle: it is full, and has no use that pays in this plan");
    assertThat(scene.step(2, 10, 0).summary())
        .isEqualTo(
            "ess is idle: it is full, and starts discharging at 02:00 tomorrow, when power costs 2.00");
  }

  @Test
  void aGeneratorIsComparedWithTheGrid() {
    assertThat(new Scene().step(0.5, 0, 10).summary())
        .isEqualTo("fc is running: its power costs 0.30 and the grid's 0.50");
    assertThat(new Scene().step(0.1, 0, 0).sentence("fc"))
        .isEqualTo("fc is off: its power costs 0.30 and the grid's 0.10");
  }

  @Test
  void aDearGeneratorIsCalledCleanOnlyIfEmissionsCount() {
    assertThat(scene.step(0.1, 0, 10).summary()).contains("although its power costs 0.30");
    scene.overridden(draft -> draft.weights = Optional.of(new Weights(1, 2)));
    assertThat(scene.summary())
        .isEqualTo("fc is running: its power is cleaner than the grid's, and emissions count");
  }

  @Test
  void curtailmentIsNamedOnlyWhileItBinds() {
    scene.pvKw = 20;
    scene.step(-0.06, 0, 0).setpointsKw.put("pv", 20.0);
    assertThat(scene.summary())
        .isEqualTo("pv is held back to 20 kW: the grid pays 0.06 for taking its power");
    scene.pvKw = 12;
    assertThat(scene.sentence("pv")).isEqualTo("pv is giving all that it has");
  }

  @Test
  void aCorrectionReplacesThePlansReason() {
    scene.step(0.1, -10, 0).step(4, 10, 0).setpointsKw.put("ess", 6.0);
    scene.correction = Correction.IMPORT_LIMIT;
    assertThat(scene.summary())
        .isEqualTo("ess is discharging: import must stay within 40 kW (the plan had -10 kW)");
  }

  @Test
  void aHoldSaysWhenItEndsAndWhetherItIsKept() {
    scene
        .step(0.5, -8, 10)
        .overridden(
            draft -> draft.holds.put("ess", new Hold(-8, Scene.NOW.plus(Duration.ofMinutes(90)))));
    assertThat(scene.summary())
        .isEqualTo("ess is held at -8 kW: an operator wants it so until 09:30");
    scene.setpointsKw.put("ess", 0.0);
    assertThat(scene.summary()).endsWith("but its own limits keep it at 0 kW");
    scene.correction = Correction.IMPORT_LIMIT;
    assertThat(scene.summary()).endsWith("but import must stay within 40 kW, so it is at 0 kW");
  }

  @Test
  void anAssetThatCannotBeSteeredLeavesTheHeadlineToOthers() {
    scene.step(0.5, 10, 10).store = Availability.FAILED;
    assertThat(scene.sentence("ess")).isEqualTo("ess is told to stop: it has failed");
    assertThat(scene.summary()).startsWith("fc is running");
  }

  @Test
  void withoutAPlanNoPriceIsClaimed() {
    scene.setpointsKw.put("ess", 5.0);
    scene.state = State.FALLBACK;
    assertThat(scene.summary())
        .isEqualTo("ess is discharging: without a plan, it covers any deficit");
    scene.state = State.SAFE;
    assertThat(scene.summary()).startsWith("Not dispatching");
    scene.state = State.STARTING;
    assertThat(scene.summary()).startsWith("Starting");
  }

  @Test
  void onlyChangesOfActivityAreTurns() {
    scene.step(1, -10, 0).step(1, -4, 0).step(1, 0.01, 5).step(1, 10, 10);
    assertThat(scene.explanation().next())
        .map(
            turn ->
                Duration.between(Scene.NOW, turn.step().time()).toHours()
                    + " "
                    + turn.asset()
                    + " "
                    + turn.activity().onset)
        .containsExactly("2 fc starts", "2 ess comes to rest", "3 ess starts discharging");
  }
}
