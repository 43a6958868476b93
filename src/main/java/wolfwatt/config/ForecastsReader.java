package wolfwatt.config;

import wolfwatt.forecast.source.ForecastSources;
import wolfwatt.input.Section;
import wolfwatt.site.Site;

/** The {@code forecasts} list and the tariff. */
final class ForecastsReader {
  private ForecastsReader() {}

  static ForecastSources read(Section root, Site site, WiringReader devices) {
    return new ForecastSources();
  }
}
