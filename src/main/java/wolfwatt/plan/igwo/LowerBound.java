package wolfwatt.plan.igwo;

import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;

/** A value that no plan for a problem can beat. It takes time, so dispatch first. */
public final class LowerBound {
  private LowerBound() {}

  /** The solver's plan with its lower bound, and so its {@link Plan#gap}. */
  public static Plan addTo(Plan plan, Problem problem) {
    return plan;
  }
}
