package wolfwatt.sim;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import wolfwatt.config.SiteFile;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Packaged;
import wolfwatt.series.Columns;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;

/** The load, renewables and prices that a simulated site runs on. */
public final class PlantData {
  private static final String PAPER = "/wolfwatt/paper/";

  private PlantData() {}

  /** The microgrid of the paper's third case. */
  public static SiteFile paperSite() {
    return SiteFile.parse(
        Path.of("case3.yaml"), new String(packaged("case3.yaml"), StandardCharsets.UTF_8));
  }

  /** The paper's day. */
  public static Table paperDay(SiteFile file) {
    String source = "the paper's day, which stands in for --data";
    return complete(SeriesReader.read(packaged("day.csv"), source, options(file)), source, file);
  }

  /**
   * Reads a file in any format that {@code series} does.
   *
   * @throws BadInputException when it lacks the load or a renewable
   */
  public static Table read(Path path, SiteFile file) {
    return complete(SeriesReader.read(path, options(file)), path.toString(), file);
  }

  /** The data, with the site's tariff wherever it has no price. */
  public static Table complete(Table data, String source, SiteFile file) {
    List<String> missing =
        powerColumns(file.site()).stream().filter(name -> !data.has(name)).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          source, "the simulated plant needs values for " + String.join(", ", missing));
    }
    return data.orElse(
        file.forecasts().tariff().table(data.start().orElseThrow(), data.end().orElseThrow()));
  }

  /** The time of the first load. */
  public static Instant start(Table data) {
    return data.column(Columns.LOAD_KW).start(0);
  }

  /** The end of the last load. */
  public static Instant end(Table data) {
    Series load = data.column(Columns.LOAD_KW);
    return load.end(load.size() - 1);
  }

  public static boolean covers(Table data, Instant time) {
    return !time.isBefore(start(data)) && time.isBefore(end(data));
  }

  /** A time itself if the data covers it, or else the first in the data with its time of day. */
  public static Instant matching(Table data, Instant time, ZoneId zone) {
    ZonedDateTime first = start(data).atZone(zone);
    ZonedDateTime sameHour = first.with(time.atZone(zone).toLocalTime());
    return covers(data, time)
        ? time
        : (sameHour.isBefore(first) ? sameHour.plusDays(1) : sameHour).toInstant();
  }

  /** Refuses data by which a site on the grid could not be planned or billed. */
  public static Table priced(Table data, String source, Site site) {
    if (data.has(Columns.PRICE)) {
      return data;
    }
    if (!site.grid().isIsland()) {
      throw new BadInputException(source, "there is no price here, and no tariff in the site file");
    }
    return data.orElse(
        new Table(Map.of(Columns.PRICE, Series.of(start(data), Duration.ofDays(1), 0))));
  }

  /** The load's column, then each renewable's. */
  public static List<String> powerColumns(Site site) {
    return Stream.concat(Stream.of(Site.LOAD), site.renewables().stream().map(Renewable::id))
        .map(Columns::powerKw)
        .toList();
  }

  private static ReadOptions options(SiteFile file) {
    return ReadOptions.in(file.site().timezone()).withStep(file.site().planning().step());
  }

  private static byte[] packaged(String name) {
    return Packaged.bytes(PlantData.class, PAPER + name);
  }
}
