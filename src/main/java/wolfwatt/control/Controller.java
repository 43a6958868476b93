package wolfwatt.control;

import java.util.Optional;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Plan;
import wolfwatt.site.Site;

/**
 * Turns a snapshot and a plan into setpoints. The same inputs always give the same decision.
 *
 * <p>Call {@link #step} once for each of the settings' cycles, with the last decision's memory.
 */
public record Controller(Site site, ControlSettings settings) {
  public Decision step(Snapshot snapshot, Optional<Plan> plan, Overrides overrides, Memory memory) {
    return new Cycle(Situation.of(site, settings, snapshot, plan, overrides), memory).decide();
  }

  /** The safe setpoints, for a daemon that is about to stop or whose step has failed. */
  public Decision park(Snapshot snapshot, Overrides overrides, Memory memory) {
    return new Cycle(Situation.of(site, settings, snapshot, Optional.empty(), overrides), memory)
        .park();
  }

  /** The plant's state for a plan whose first step holds the snapshot's time. */
  public Conditions conditions(Snapshot snapshot, Overrides overrides, Memory memory) {
    Situation now = Situation.of(site, settings, snapshot, Optional.empty(), overrides);
    return PlanningConditions.of(now, new Cycle(now, memory).tracks());
  }
}
