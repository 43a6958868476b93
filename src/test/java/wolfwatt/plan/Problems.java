package wolfwatt.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wolfwatt.Sites;
import wolfwatt.config.SiteFile;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;

/** Problems for tests and benchmarks. */
public final class Problems {
  public static final Path PAPER = Path.of("simulators", "paper");
  public static final Path SITES = Path.of("src", "test", "resources", "sites");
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

  /** A problem with its proven optimum. */
  public record Solved(String name, Problem problem, double optimum) {
    @Override
    public String toString() {
      return name;
    }
  }

  /** The paper's three cases, and its third with four other weights. */
  public static List<Solved> paperSettings() {
    return List.of(
        paper(1, 1, 2, 2674.047),
        paper(2, 1, 2, 2168.969),
        paper(3, 1, 2, 2168.969),
        paper(3, 1, 0, 634.425),
        paper(3, 1, 1, 1449.052),
        paper(3, 2, 1, 2095.067),
        paper(3, 0, 1, 587.469));
  }

  private static Solved paper(int number, int cost, int emissions, double optimum) {
    Problem problem = paper(number);
    Planning weighted =
        problem.site().planning().withWeights(new Planning.Weights(cost, emissions));
    return new Solved(
        "case " + number + ", weights " + cost + ":" + emissions,
        Problem.offline(problem.site().withPlanning(weighted), problem.forecast()),
        optimum);
  }

  /** The twenty reference sites. */
  public static List<Solved> referenceSites() throws IOException {
    return optima(SITES).entrySet().stream()
        .map(site -> new Solved(site.getKey(), site(SITES, site.getKey()), site.getValue()))
        .toList();
  }

  /** A problem whose forecast comes round so many times. */
  public static Problem repeated(Problem problem, int times) {
    Forecast once = problem.forecast();
    Map<String, double[]> columns = new LinkedHashMap<>();
    once.columns()
        .forEach(
            (name, values) ->
                columns.put(
                    name,
                    IntStream.range(0, times * once.steps())
                        .mapToDouble(step -> values[step % once.steps()])
                        .toArray()));
    return Problem.offline(
        problem.site(), new Forecast(once.start(), once.step(), times * once.steps(), columns));
  }
}
