package wolfwatt.status;

import java.time.Instant;
import java.util.Map;

/**
 * The means of one minute, or of one cycle if that is longer. What is unknown is absent, or NaN.
 *
 * @param time the start of that span
 * @param powersKw by asset id, with {@code grid} and {@code load}
 * @param energyKwh by store id
 */
public record Sample(
    Instant time,
    Map<String, Double> powersKw,
    Map<String, Double> energyKwh,
    double buyPerKwh,
    double sellPerKwh) {}
