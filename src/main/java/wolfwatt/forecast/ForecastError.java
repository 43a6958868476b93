package wolfwatt.forecast;

import java.time.Duration;

/**
 * How far the forecast of one power has lately been from what was then measured.
 *
 * @param input a renewable's id, or {@link wolfwatt.site.Site#LOAD}
 * @param lead how far ahead the forecast looked
 * @param rmsKw the root mean square error
 */
public record ForecastError(String input, Duration lead, double rmsKw) {}
