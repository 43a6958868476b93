package wolfwatt.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.Sites;
import wolfwatt.config.SiteFile;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/** Problems for tests and benchmarks. */
public final class Problems {
  public static final Path PAPER = Path.of("simulators", "paper");
  public static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  private Problems() {}

  public static Problem read(Path siteFile, Path forecastFile) {
    Site site = SiteFile.read(siteFile).site();
    return Problem.offline(site, Forecast.from(table(forecastFile), site, forecastFile.toString()));
  }

  public static Table table(Path file) {
    return SeriesReader.read(file, ReadOptions.in(ZoneOffset.UTC));
  }

  public static Problem paper(int number) {
    return read(PAPER.resolve("case" + number + ".yaml"), PAPER.resolve("day.csv"));
  }

  /** A site file's text with columns such as {@code "load_kw 5 7"}, one value for each step. */
  public static Problem of(String yaml, String... columns) {
    Site site = Sites.site(yaml);
    Map<String, Series> table = new LinkedHashMap<>();
    for (String column : columns) {
      List<String> words = List.of(column.split(" +"));
      double[] values = words.stream().skip(1).mapToDouble(Double::parseDouble).toArray();
      table.put(words.get(0), Series.of(START, site.planning().step(), values));
    }
    return Problem.offline(site, Forecast.from(new Table(table), site, "forecast.csv"));
  }

  /** The proven optimum of each site in a folder, by name. */
  public static Map<String, Double> optima(Path folder) throws IOException {
    Map<String, Double> optima = new LinkedHashMap<>();
    for (String line : Files.readAllLines(folder.resolve("optimum.csv"))) {
      List<String> cells = List.of(line.split(","));
      if (!cells.get(0).equals("site")) {
        optima.put(cells.get(0), Double.parseDouble(cells.get(cells.size() - 1)));
      }
    }
    return optima;
  }

  public static Problem site(Path folder, String name) {
    return read(folder.resolve(name + ".yaml"), folder.resolve(name + ".csv"));
  }
}
