package wolfwatt.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.status.JsonValues;
import wolfwatt.status.Status;

/** The site in plain words: what it does and why, and what it will do next. */
record Explanation(String summary, List<Reason> reasons, List<Turn> next) {
  private static final int MOST_TURNS = 12;

  /** A step in which the plan has an asset do something else than before. */
  record Turn(PlanStep step, String asset, Activity activity) {}

  static Explanation of(Status status) {
    List<Reason> reasons = status.assets().stream().map(asset -> Reason.of(status, asset)).toList();
    return new Explanation(summary(status, reasons), reasons, turns(status));
  }

  ObjectNode json() {
    ObjectNode node = JsonValues.object().put("summary", summary);
    ObjectNode assets = node.putObject("assets");
    reasons.forEach(
        reason ->
            assets
                .putObject(reason.asset())
                .put("action", reason.action())
                .put("cause", reason.cause()));
    ArrayNode turns = node.putArray("next");
    for (Turn turn : next) {
      turns
          .addObject()
          .put("time", turn.step().time().toString())
          .put("asset", turn.asset())
          .put("action", turn.activity().onset)
          .put("power_kw", turn.step().setpointKw(turn.asset()));
    }
    return node;
  }

  private static String summary(Status status, List<Reason> reasons) {
    return switch (status.state()) {
      case STARTING -> "Starting: the plant stays as it is until there are readings and a plan";
      case SAFE -> "Not dispatching: the safe setpoints apply until the site can be steered again";
      case OPTIMAL, DEGRADED, FALLBACK ->
          reasons.stream()
              .filter(reason -> reason.weight() != Reason.Weight.ABSENT)
              .max(Comparator.comparing(Reason::weight))
              .map(reason -> reason.sentence(status.mode()))
              .orElse("No store or generator can be steered at present");
    };
  }

  private static List<Turn> turns(Status status) {
    List<PlanStep> steps = status.plan().map(inForce -> inForce.plan().steps()).orElse(List.of());
    List<Turn> turns = new ArrayList<>();
    for (int i = 1; i < steps.size(); i++) {
      PlanStep step = steps.get(i);
      for (Asset asset : status.site().assets()) {
        Activity activity = Activity.planned(asset, step);
        if (step.time().isAfter(status.time())
            && activity != Activity.planned(asset, steps.get(i - 1))) {
          turns.add(new Turn(step, asset.id(), activity));
        }
      }
    }
    return turns.stream().limit(MOST_TURNS).toList();
  }
}
