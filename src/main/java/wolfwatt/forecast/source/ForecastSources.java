package wolfwatt.forecast.source;

import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import wolfwatt.field.Feed;
import wolfwatt.series.ReadOptions;

/**
 * The site file's sources of forecasts, in order of preference, and the tariff, which comes last.
 */
public record ForecastSources(List<Source> sources, Tariff tariff) {
  public static final ForecastSources NONE = new ForecastSources(List.of(), Tariff.NONE);

  public ForecastSources {
    sources = List.copyOf(sources);
  }

  /** Forecasts from devices alone, in Wolfwatt's own formats. */
  public static ForecastSources of(List<Feed> feeds) {
    ReadOptions options = ReadOptions.in(ZoneOffset.UTC);
    return new ForecastSources(
        feeds.stream()
            .<Source>map(feed -> new Source.Device(Source.Device.nameOf(feed), feed, options))
            .toList(),
        Tariff.NONE);
  }

  /** The forecasts that must be read from devices. */
  public List<Feed> feeds() {
    return sources.stream()
        .flatMap(
            source ->
                source instanceof Source.Device device ? Stream.of(device.feed()) : Stream.empty())
        .toList();
  }
}
