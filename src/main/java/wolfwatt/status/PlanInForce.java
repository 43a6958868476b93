package wolfwatt.status;

import java.time.Instant;
import java.util.Map;
import wolfwatt.plan.Plan;

/**
 * A plan that the daemon made.
 *
 * @param id grows with every plan
 * @param reason why it was made, such as "on schedule"
 * @param levelsKwh each store's level when it was made
 * @param estimatedFrom for each column that no source covered to the horizon's end, its first gap
 */
public record PlanInForce(
    long id,
    Instant madeAt,
    String reason,
    Plan plan,
    Map<String, Double> levelsKwh,
    Map<String, Instant> estimatedFrom) {

  public PlanInForce with(Plan changed) {
    return new PlanInForce(id, madeAt, reason, changed, levelsKwh, estimatedFrom);
  }
}
