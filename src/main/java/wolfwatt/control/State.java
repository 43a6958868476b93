package wolfwatt.control;

import java.util.Locale;

/** What the controller is going by. */
public enum State {
  /** Waiting for the first readings, or briefly for a plan. The plant is kept as it is. */
  STARTING,
  /** Following the plan. */
  OPTIMAL,
  /** Following the plan, without an asset that has failed or cannot be measured. */
  DEGRADED,
  /** There is no plan: stores take any surplus and cover any deficit. */
  FALLBACK,
  /** No measurement can be trusted: every asset has its safe setpoint. */
  SAFE;

  /** Its name in JSON and metric labels. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
