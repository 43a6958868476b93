package wolfwatt.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.cli.Cli;
import wolfwatt.control.Overrides;
import wolfwatt.control.State;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.plan.Plan;
import wolfwatt.plan.json.PlanJson;
import wolfwatt.status.MonthTotals;
import wolfwatt.status.Status;

class LifecycleTest {
  @TempDir Path directory;
  private SmallSite site;

  @BeforeEach
  void startPlant() throws IOException {
    site = new SmallSite(directory, "2026-05-04T10:00:00Z");
  }

  @AfterEach
  void stopPlant() {
    site.close();
  }

  @Test
  void dispatchesThePlanAndLeavesSafeSetpointsWhenItStops() {
    try (Daemon daemon = site.daemon()) {
      assertThat(site.run(daemon, 2).state()).isEqualTo(State.OPTIMAL);
      assertThat(site.setpointsKw).containsEntry("fc", 10.0).containsEntry("ess", 5.0);
    }
    assertThat(site.setpointsKw).containsEntry("fc", 10.0).containsEntry("ess", 0.0);
  }

  @Test
  void shadowModePlansButNeverWrites() throws IOException {
    site.edit("mode: control", "mode: shadow");
    try (Daemon daemon = site.daemon()) {
      assertThat(site.run(daemon, 70).asset("fc").orElseThrow().setpointKw()).isEqualTo(10);
    }
    assertThat(site.writes).isEmpty();
  }

  @Test
  void aRestartKeepsTimersTheMonthAndOverrides() throws IOException {
    Overrides held =
        new Overrides(
            Map.of("ess", new Hold(-2, site.clock.now().plusSeconds(7200))),
            Set.of(),
            Map.of("ess", 50.0),
            Optional.empty(),
            false);
    MonthTotals month;
    try (Daemon daemon = site.daemon()) {
      month = site.run(daemon, 31).month();
      daemon.changeOverrides(before -> held, "hold ess");
    }
    assertThat(month.peakKw()).isCloseTo(25, within(1e-6));
    assertThat(month.cost()).isCloseTo(0.5 * (25 * 0.5 + 10 * 0.1), within(1e-6));
    site.edit("cost_per_kwh: 0.1", "cost_per_kwh: 9");
    try (Daemon daemon = site.daemon()) {
      assertThat(daemon.overrides()).isEqualTo(held);
      assertThat(daemon.status().month()).isEqualTo(month);
      assertThat(daemon.history()).hasSize(30);
      site.run(daemon, 29);
      assertThat(site.setpointsKw)
          .as("within the minimum up time")
          .containsEntry("fc", 3.0)
          .containsEntry("ess", -2.0);
      site.run(daemon, 62);
      assertThat(site.setpointsKw).containsEntry("fc", 0.0).containsEntry("ess", 5.0);
      assertThat(daemon.overrides().holds()).isEmpty();
    }
  }

  @Test
  void theMonthsPeakStartsAfreshAtLocalMidnight() {
    site.clock.stepTo(Instant.parse("2026-05-31T21:30:00Z"));
    try (Daemon daemon = site.daemon()) {
      assertThat(site.run(daemon, 30).month().peakKw()).isCloseTo(25, within(1e-6));
      MonthTotals june = site.run(daemon, 1).month();
      assertThat(june.month()).isEqualTo(YearMonth.of(2026, 6));
      assertThat(june.peakKw()).isZero();
    }
  }

  @Test
  void aReloadTakesOverWithoutABumpAndABadFileLeavesTheOldOneRunning() throws IOException {
    try (Daemon daemon = site.daemon()) {
      site.run(daemon, 2);
      site.edit("max_discharge_kw: 5", "max_discharge_kv: 4");
      assertThat(daemon.reload()).isFalse();
      assertThat(site.run(daemon, 1).alarms())
          .singleElement()
          .asString()
          .contains("site.yaml:28", "max_discharge_kw");
      site.edit("max_discharge_kv", "max_discharge_kw");
      site.writes.clear();
      assertThat(daemon.reload()).isTrue();
      assertThat(site.run(daemon, 2).alarms()).isEmpty();
      assertThat(site.writes).containsOnly("fc=10.0", "ess=4.0");
    }
  }

  @Test
  void aReloadIntoShadowParksFirst() throws IOException {
    try (Daemon daemon = site.daemon()) {
      site.run(daemon, 2);
      site.edit("mode: control", "mode: shadow");
      daemon.reload();
      site.run(daemon, 2);
      assertThat(site.setpointsKw).containsEntry("ess", 0.0);
    }
  }

  @Test
  void aSecondDaemonOnTheSameStateRefusesToStart() {
    try (Daemon first = site.daemon()) {
      assertThatThrownBy(site::daemon).hasMessageContaining("another daemon is already running");
      assertThat(site.run(first, 1).state()).isEqualTo(State.OPTIMAL);
    }
  }

  @Test
  void aDamagedDatabaseIsSetAsideAndControlGoesOn() throws IOException {
    Files.writeString(
        Files.createDirectories(site.stateDir).resolve("wolfwatt.db"),
        "not a database".repeat(100));
    try (Daemon daemon = site.daemon()) {
      Status status = site.run(daemon, 1);
      assertThat(status.state()).isEqualTo(State.OPTIMAL);
      assertThat(SmallSite.alarms(status)).containsExactly("state_damaged");
    }
    assertThat(site.stateDir.resolve("damaged-1.db")).hasContent("not a database".repeat(100));
  }

  @Test
  void aStoredPlanIsMadeAgainFromItsInputs() {
    Plan made;
    try (Daemon daemon = site.daemon()) {
      made = site.run(daemon, 61).plan().orElseThrow().plan();
      site.run(daemon, 60);
    }
    Cli replay = Cli.run("replay", "--state-dir", site.stateDir, "--at", "2026-05-04T11:30:00Z");
    assertThat(replay.status()).as(replay.err()).isZero();
    assertThat(replay.out().replaceAll("\\s", ""))
        .contains(PlanJson.write(made).get("steps").toString());
    assertThat(Cli.run("log", "--state-dir", site.stateDir).out())
        .contains("fc set to 10.00 kW", "on schedule");
  }
}
