package wolfwatt.forecast.source;

/** The site file's sources of forecasts, in order of preference. */
public record ForecastSources() {}
