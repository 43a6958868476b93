package wolfwatt.sim.hil;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import wolfwatt.control.State;
import wolfwatt.field.Role;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.series.Columns;
import wolfwatt.site.Site;

/**
 * What a daemon says of itself, whether it runs in this process or another.
 *
 * @param status the document of {@code /api/v1/status}
 */
record DaemonView(JsonNode status, Optional<Plan> plan) {
  String state() {
    return status.path("state").asText();
  }

  /** Each as {@code kind/subject: cause}. */
  List<String> alarms() {
    return status
        .path("alarms")
        .valueStream()
        .map(
            alarm ->
                alarm.path("kind").asText()
                    + "/"
                    + alarm.path("subject").asText()
                    + ": "
                    + alarm.path("cause").asText())
        .toList();
  }

  double plans() {
    return number(status, "plans");
  }

  /** Whether it has every device and a plan, as it must before a scenario can begin. */
  boolean isSettled() {
    return plan.isPresent()
        && Set.of(State.OPTIMAL.key(), State.DEGRADED.key()).contains(state())
        && status.path("connections").valueStream().allMatch(link -> link.path("up").asBoolean());
  }

  /** The highest value over the plan's steps; NaN without a plan. */
  double highestPlanned(ToDoubleFunction<PlanStep> value) {
    return plan.stream()
        .flatMap(made -> made.steps().stream())
        .mapToDouble(value)
        .max()
        .orElse(Double.NaN);
  }

  /** What it last read of an asset or wrote to it; NaN where it does not know. */
  double value(String id, Role role) {
    if (id.equals(Site.LOAD)) {
      return number(status, Columns.LOAD_KW);
    }
    JsonNode asset =
        id.equals(Site.GRID)
            ? status.path("grid")
            : status
                .path("assets")
                .valueStream()
                .filter(item -> item.path("id").asText().equals(id))
                .findFirst()
                .orElse(status.path("none"));
    return number(asset, (role == Role.LIMIT_KW ? Role.SETPOINT_KW : role).key());
  }

  private static double number(JsonNode owner, String field) {
    return owner.path(field).isNumber() ? owner.path(field).asDouble() : Double.NaN;
  }
}
