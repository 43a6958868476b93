package wolfwatt.forecast;

import java.time.Instant;
import java.util.Map;

/**
 * The coming steps, with every gap in load, renewables and price filled.
 *
 * @param columns each step's value by column name, with whatever else the sources gave
 * @param sigmasKw the measured error to expect in each step, by input; NaN until there is one
 * @param estimatedFrom for each column that no source covers to the end, its first gap
 */
public record Outlook(
    Map<String, double[]> columns,
    Map<String, double[]> sigmasKw,
    Map<String, Instant> estimatedFrom) {}
