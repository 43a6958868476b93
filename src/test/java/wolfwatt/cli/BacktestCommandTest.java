package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.backtest.MadeUpHistory;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.SeriesWriter;

class BacktestCommandTest {
  private static final String SITE =
      """
      name: "Farm <b>"
      timezone: Europe/Berlin
      planning: {step: 1h}
      renewables: [{id: pv, curtailable: true}]
      storage: [{id: ess, max_kwh: 40, initial_kwh: 0, max_charge_kw: 20, max_discharge_kw: 20}]
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("site.yaml"), SITE);
    Files.writeString(
        folder.resolve("data.csv"),
        SeriesWriter.csv(MadeUpHistory.of(4), MadeUpHistory.START, Duration.ofHours(1), 96));
  }

  @Test
  void printsJsonAndWritesTheStepsAndTheReport() throws IOException {
    Cli run =
        backtest("--from", "2026-03-12", "--to", "2026-03-13T00:00+01:00", "--format", "json");

    assertThat(run.status()).as(run.err()).isZero();
    JsonNode result = new ObjectMapper().readTree(run.out());
    assertThat(result.get("from").asText()).isEqualTo("2026-03-11T23:00:00Z");
    assertThat(result.get("strategies").fieldNames())
        .toIterable()
        .containsExactly("no_control", "rule_based", "wolfwatt", "perfect_foresight");
    Series costs =
        SeriesReader.read(folder.resolve("out/steps.csv"), ReadOptions.in(ZoneOffset.UTC))
            .column("wolfwatt_cost");
    assertThat(costs.size()).isEqualTo(24);
    assertThat(IntStream.range(0, 24).mapToDouble(costs::value).sum())
        .isCloseTo(result.at("/strategies/wolfwatt/cost").asDouble(), within(1e-6));
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("Backtest of Farm &lt;b&gt;", "Mar 2026");
  }

  @Test
  void takesPricesFromTheTariffWhenTheDataHasNone() throws IOException {
    Files.writeString(folder.resolve("site.yaml"), "planning: {step: 1h}\ntariff: {import: 0.25}");
    Files.writeString(
        folder.resolve("data.csv"), "time,load_kw\n2026-01-01T00:00Z,4\n2026-01-01T01:00Z,8\n");

    assertThat(backtest("--no-weather", "--no-uncertainty", "--hide-curtailed").out())
        .containsPattern("wolfwatt +3\\.00 ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--from 12.03.2026 | --from must be a date or time",
        "--from 2026-02-30 | --from must be a date or time",
        "--from 2026-03-12 --to 2026-03-11 | --to must be later than --from",
        "--from 2026-03-01 | the load runs from 2026-03-10T00:00:00Z to 2026-03-14T00:00:00Z",
        "--from 2027-03-01 | the load runs from",
        "--to 9999-01-01 | the load runs from",
        "--from 2026-03-12T00:10 --to 2026-03-12T00:50 | a backtest takes 1 to 600000",
        "--prices-at noon | --prices-at must be a time of day"
      })
  void refusesBadTimesWithTheirCause(String arguments, String cause) {
    Cli run = backtest((Object[]) arguments.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void namesTheColumnsThatAreMissing() throws IOException {
    Files.writeString(
        folder.resolve("data.csv"), "time,load_kw\n2026-01-01T00:00Z,4\n2026-01-01T01:00Z,8\n");

    assertThat(backtest().err()).contains("data.csv", "needs values for pv_kw, price");
  }

  private Cli backtest(Object... more) {
    Stream<Object> fixed =
        Stream.of(
            "backtest",
            folder.resolve("site.yaml"),
            "--data",
            folder.resolve("data.csv"),
            "--out",
            folder.resolve("out"));
    return Cli.run(Stream.concat(fixed, Arrays.stream(more)).toArray());
  }
}
