package wolfwatt.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.control.Overrides;
import wolfwatt.plan.PlanStep;
import wolfwatt.status.Status;

/** What an override that is sent over HTTP does to the plan and to the devices. */
class OverridesTest {
  @TempDir Path directory;

  @Test
  void aHoldReachesTheDeviceAndThePlanAndThenExpires() throws Exception {
    try (Served served = new Served(directory)) {
      served.run(2);
      JsonNode answer =
          Client.json(
              served.set("{'kind': 'hold', 'asset': 'ess', 'setpoint_kw': -2, 'duration': '5m'}"));
      assertThat(answer.at("/holds/ess/until").asText()).isEqualTo("2025-03-10T08:06:00Z");

      assertThat(steps(served.run(2)).get(0).setpointKw("ess")).isEqualTo(-2);
      assertThat(served.site.setpointsKw).containsEntry("ess", -2.0);

      assertThat(served.run(4).overrides()).isEqualTo(Overrides.NONE);
      assertThat(served.site.setpointsKw).containsEntry("ess", 5.0);
      assertThat(served.get("api/v1/log").body())
          .contains("ess is held at -2 kW for 5m (from 127.0.0.1)", "the hold on ess has expired")
          .doesNotContain(Served.TOKEN);
    }
  }

  @Test
  void aHoldCannotOverfillAStore() throws Exception {
    try (Served served = new Served(directory)) {
      served.site.levelKwh = 999.8;
      served.run(1);
      assertThat(served.set("{'kind': 'hold', 'asset': 'ess', 'setpoint_kw': -5}").statusCode())
          .isEqualTo(200);
      served.run(15);
      assertThat(served.site.levelKwh).isBetween(999.8, 1000.001);
      assertThat(served.get("api/v1/status").body()).contains("its own limits keep it at");
    }
  }

  @Test
  void aHoldGivesWayWhenNothingElseKeepsTheImportLimit() throws Exception {
    try (Served served = new Served(directory, "max_export_kw: 0", "max_import_kw: 32")) {
      served.run(1);
      served.set("{'kind': 'hold', 'asset': 'ess', 'setpoint_kw': -5}");
      assertThat(served.run(4).grid().powerKw()).isBetween(31.0, 32.0);
      assertThat(served.get("api/v1/status").body()).contains("but import must stay within 32 kW");
    }
  }

  @Test
  void anAssetOutOfServiceRunsOutItsTimerIsParkedAndThenLeftAlone() throws Exception {
    try (Served served = new Served(directory, "min_up: 1h", "min_up: 10m")) {
      served.run(2);
      assertThat(served.site.setpointsKw).containsEntry("fc", 10.0);
      served.set("{'kind': 'out_of_service', 'asset': 'fc'}");

      assertThat(steps(served.run(4))).allMatch(step -> step.setpointKw("fc") == 0);
      assertThat(served.site.setpointsKw).containsEntry("fc", 3.0);
      assertThat(served.get("api/v1/status").body()).contains("fc is not yet parked");
      served.run(8);
      assertThat(served.site.setpointsKw).containsEntry("fc", 0.0);
      served.site.writes.clear();
      served.run(3);
      assertThat(served.site.writes).noneMatch(write -> write.startsWith("fc"));
      assertThat(served.set("{'kind': 'hold', 'asset': 'fc', 'setpoint_kw': 5}").statusCode())
          .isEqualTo(409);

      served.clear("?kind=out_of_service&asset=fc");
      served.run(3);
      assertThat(served.site.setpointsKw).containsEntry("fc", 10.0);
    }
  }

  @Test
  void shadowParksAndThenWritesNothing() throws Exception {
    try (Served served = new Served(directory)) {
      served.run(2);
      served.set("{'kind': 'shadow'}");
      served.run(4);
      assertThat(served.site.setpointsKw).containsEntry("ess", 0.0);
      served.site.writes.clear();
      served.run(3);
      assertThat(served.site.writes).isEmpty();

      served.clear("?kind=shadow");
      served.run(3);
      assertThat(served.site.setpointsKw).containsEntry("ess", 5.0);
    }
  }

  @Test
  void thePlannerKnowsTheReserveAndTheWeights() throws Exception {
    try (Served served = new Served(directory, "min_up: 1h", "emissions_kg_per_mwh: {co2: 900}")) {
      served.run(2);
      served.set("{'kind': 'reserve', 'asset': 'ess', 'energy_kwh': 895}");
      assertThat(steps(served.run(1)))
          .allMatch(step -> step.energyKwh().get("ess") > 894.999)
          .allMatch(step -> step.setpointKw("fc") > 0);

      served.set("{'kind': 'weights', 'cost': 1, 'emissions': 10}");
      assertThat(steps(served.run(1))).allMatch(step -> step.setpointKw("fc") == 0);
    }
  }

  @Test
  void replanMakesANewPlan() throws Exception {
    try (Served served = new Served(directory)) {
      long plans = served.run(2).activity().plans();
      assertThat(served.set("{'kind': 'replan'}").statusCode()).isEqualTo(202);
      Status status = served.run(1);
      assertThat(status.activity().plans()).isEqualTo(plans + 1);
      assertThat(status.plan().orElseThrow().reason()).isEqualTo("an operator asked for it");
    }
  }

  @Test
  void everyKindSurvivesARestartAndIsClearedOnItsOwn() throws Exception {
    try (Served served = new Served(directory)) {
      served.set("{'kind': 'hold', 'asset': 'ess', 'setpoint_kw': 1.5}");
      served.set("{'kind': 'out_of_service', 'asset': 'fc'}");
      served.set("{'kind': 'reserve', 'asset': 'ess', 'energy_kwh': 100}");
      served.set("{'kind': 'weights', 'cost': 1, 'emissions': 0.2}");
      served.set("{'kind': 'shadow'}");
      served.restart();

      String before = served.get(Served.OVERRIDES).body();
      assertThat(before.replace('"', '\''))
          .isEqualTo(
              "{'holds':{'ess':{'setpoint_kw':1.5,'until':'2025-03-10T09:00:00Z'}},'out_of_service':['fc'],"
                  + "'reserves_kwh':{'ess':100.0},'weights':{'cost':1.0,'emissions':0.2},'shadow':true}\n");
      for (String kind :
          List.of(
              "hold&asset=ess",
              "out_of_service&asset=fc",
              "reserve&asset=ess",
              "weights",
              "shadow")) {
        String after = served.clear("?kind=" + kind).body();
        assertThat(after).as(kind).isNotEqualTo(before);
        before = after;
      }
      assertThat(served.daemon.overrides()).isEqualTo(Overrides.NONE);
    }
  }

  @Test
  void anOverrideThatOutlivedItsAssetCanBeCleared() throws Exception {
    try (Served served = new Served(directory)) {
      served.set("{'kind': 'out_of_service', 'asset': 'fc'}");
      served.site.edit("id: fc", "id: cell");
      served.restart();
      assertThat(served.clear("?kind=out_of_service&asset=fc").statusCode()).isEqualTo(200);
      assertThat(served.daemon.overrides()).isEqualTo(Overrides.NONE);
    }
  }

  @Test
  void whatFormsAnIslandsGridCannotBeHeldOrTakenOut() throws Exception {
    try (Served served =
        new Served(
            directory,
            "min_up: 1h",
            "grid_forming: true",
            "peak_charge_per_kw: 0.001",
            "max_import_kw: 0")) {
      assertThat(served.set("{'kind': 'out_of_service', 'asset': 'fc'}").statusCode())
          .isEqualTo(409);
      assertThat(served.set("{'kind': 'hold', 'asset': 'fc', 'setpoint_kw': 0}").body())
          .contains("fc forms the island's grid");
    }
  }

  private static List<PlanStep> steps(Status status) {
    return status.plan().orElseThrow().plan().steps();
  }
}
