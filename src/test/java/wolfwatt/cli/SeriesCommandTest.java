package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.Shared;

class SeriesCommandTest {
  @TempDir private Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  private static List<List<String>> rows(Path file) {
    Cli run = Cli.run("series", file, "--format", "csv");
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().lines().map(line -> List.of(line.split(",", -1))).toList();
  }

  @Test
  void printsUtcAndKilowattsAndReportsGaps() throws IOException {
    Path file =
        file("Zeit;Leistung\n13.01.2026 01:00;1500\n13.01.2026 02:00;2000\n13.01.2026 04:00;0\n");

    Cli run =
        Cli.run(
            "series",
            file,
            "--timezone",
            "Europe/Oslo",
            "--column",
            "load_kw=Leistung:W",
            "--format",
            "csv");

    assertThat(run.out())
        .isEqualTo(
            "time,load_kw\n2026-01-13T00:00:00Z,1.5\n2026-01-13T01:00:00Z,2\n2026-01-13T02:00:00Z,\n2026-01-13T03:00:00Z,0\n");
    assertThat(run.err())
        .contains("gap in load_kw from 2026-01-13T02:00:00Z to 2026-01-13T03:00:00Z");
  }

  @Test
  void resamplingKeepsEnergy() throws IOException {
    Path file =
        file("time,load_kw\n2026-01-01T00:00Z,3\n2026-01-01T00:20Z,6\n2026-01-01T00:40Z,12\n");

    JsonNode document =
        new ObjectMapper()
            .readTree(Cli.run("series", file, "--step", "30m", "--format", "json").out());

    assertThat(document.get("steps").findValues("load_kw"))
        .extracting(JsonNode::asDouble)
        .containsExactly(4.0, 10.0);
    assertThat(Cli.run("series", file).out()).contains("CSV, 3 steps of 20m", "7.000000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--step=0",
        "--step=9d",
        "--timezone=Mars",
        "--column=load",
        "--column=load_kw=absent",
        "--column=price=load_kw:W"
      })
  void badFlagsExitWithTwo(String flag) throws IOException {
    Cli run =
        Cli.run("series", file("time,load_kw\n2026-01-01T00:00Z,3\n2026-01-01T01:00Z,6\n"), flag);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void publishedPriceFilesHaveTheirKnownSpanAndValues() throws IOException {
    Path expected = Shared.file("data/prices/expected.csv");
    List<String> lines = Files.readAllLines(expected);
    assertThat(lines).hasSizeGreaterThan(1);
    for (String line : lines.subList(1, lines.size())) {
      String[] known = line.split(",", -1);
      List<List<String>> all = rows(expected.resolveSibling(known[0]));
      List<List<String>> rows = all.subList(1, all.size());
      Instant start = Instant.parse(rows.get(0).get(0));
      Duration step = Duration.between(start, Instant.parse(rows.get(1).get(0)));
      DoubleSummaryStatistics prices =
          rows.stream().mapToDouble(row -> Double.parseDouble(row.get(1))).summaryStatistics();

      assertThat(all.get(0)).containsExactly("time", "price");
      assertThat(start).as(line).isEqualTo(known[1]);
      assertThat(start.plus(step.multipliedBy(rows.size()))).as(line).isEqualTo(known[2]);
      assertThat(prices.getAverage())
          .as(line)
          .isCloseTo(Double.parseDouble(known[3]), within(1e-6));
      assertThat(prices.getMin()).as(line).isEqualTo(Double.parseDouble(known[4]));
      assertThat(prices.getMax()).as(line).isEqualTo(Double.parseDouble(known[5]));
      assertThat(
              rows.stream()
                  .filter(row -> Double.parseDouble(row.get(1)) == prices.getMax())
                  .map(row -> row.get(0)))
          .as(line)
          .startsWith(known[6]);
    }
  }

  @Test
  void publishedForecastsKeepTheirEnergyAndTimes() throws IOException {
    Path solar = Shared.file("data/forecasts/forecast-solar.json");
    double statedWh =
        new ObjectMapper()
            .readTree(solar.toFile())
            .at("/result/watt_hours_day")
            .valueStream()
            .mapToDouble(JsonNode::asDouble)
            .sum();

    assertThat(
            rows(solar).stream().skip(1).mapToDouble(row -> Double.parseDouble(row.get(1))).sum())
        .isCloseTo(statedWh / 1000, within(1e-9));
    assertThat(rows(Shared.file("data/forecasts/solcast.json")).get(1))
        .startsWith("2024-12-26T17:00:00Z");
    assertThat(rows(Shared.file("data/forecasts/open-meteo.json")).get(9))
        .startsWith("2026-03-02T06:00:00Z", "21.8");
  }

  @ParameterizedTest
  @CsvSource({
    "prices/entsoe-no-data.xml,No matching data found",
    "forecasts/forecast-solar-429.json,Rate limit for API calls reached"
  })
  void publishedErrorRepliesGiveTheirCause(String name, String cause) {
    Cli run = Cli.run("series", Shared.file("data/" + name));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
