package wolfwatt.operation;

import java.time.Instant;
import java.util.Map;
import wolfwatt.plan.Problem;

/**
 * The problem to solve now.
 *
 * @param estimatedFrom for each column that no source covers to the horizon's end, its first gap
 */
public record RollingProblem(Problem problem, Map<String, Instant> estimatedFrom) {}
