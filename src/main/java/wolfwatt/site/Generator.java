package wolfwatt.site;

import java.time.Duration;

/** A micro-turbine, fuel cell or engine: off, or between {@code minKw} and {@code maxKw}. */
public record Generator(
    String id,
    double minKw,
    double maxKw,
    double costPerKwh,
    double runningCostPerHour,
    double startCost,
    double stopCost,
    Duration minUp,
    Duration minDown,
    boolean initiallyOn,
    Emissions emissions,
    Response response)
    implements Asset {}
