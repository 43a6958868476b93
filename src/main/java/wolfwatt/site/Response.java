package wolfwatt.site;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * How a generator or store answers a setpoint. This concerns the controller, not the planner.
 *
 * @param rampKwPerS infinite when the site file gives none
 * @param gridForming whether it holds an island's voltage, and so must never be stopped there
 * @param safeSetpointKw what to write when no measurement can be trusted; when empty, a store goes
 *     to 0 kW and a generator holds
 */
public record Response(
    double rampKwPerS, Duration startDelay, boolean gridForming, OptionalDouble safeSetpointKw) {
  public static final Response INSTANT =
      new Response(Double.POSITIVE_INFINITY, Duration.ZERO, false, OptionalDouble.empty());
}
