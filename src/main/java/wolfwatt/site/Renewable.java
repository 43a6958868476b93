package wolfwatt.site;

import java.util.OptionalDouble;

/**
 * A PV array or wind turbine.
 *
 * @param maxKw its rating; infinite when the site file gives none
 * @param safeLimitKw the limit to write when no measurement can be trusted; empty to keep the last
 */
public record Renewable(
    String id, boolean curtailable, double costPerKwh, double maxKw, OptionalDouble safeLimitKw)
    implements Asset {}
