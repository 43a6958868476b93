package wolfwatt.store;

import java.util.OptionalLong;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Forecast;
import wolfwatt.status.PlanInForce;

/**
 * A plan with what it takes to make it again.
 *
 * @param siteText the planning keys of the site as the planner saw it, as a site file
 * @param previousId the plan that the solver started from
 */
public record StoredPlan(
    PlanInForce inForce,
    String siteText,
    Forecast forecast,
    Conditions conditions,
    OptionalLong previousId) {

  public StoredPlan with(PlanInForce changed) {
    return new StoredPlan(changed, siteText, forecast, conditions, previousId);
  }
}
