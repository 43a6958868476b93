package wolfwatt.plan.exact;

/** The mixed-integer solvers in OR-Tools that {@link ExactSolver} can use. */
public enum Engine {
  SCIP,
  /** Through OR-Tools it gives a plan only if it reaches the gap within the time limit. */
  HIGHS
}
