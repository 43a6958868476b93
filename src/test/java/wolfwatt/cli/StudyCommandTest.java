package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  @TempDir private Path folder;

  private Cli study(String out, Object... flags) throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            """
            name: "=<b>Mill, east</b>"
            planning: {step: 1h, horizon: 3h}
            grid: {emissions_kg_per_mwh: {co2: 900}}
            generators: [{id: gas, min_kw: 2, max_kw: 10, cost_per_kwh: 0.3}]
            storage: [{id: ess, min_kwh: 0, max_kwh: 5, initial_kwh: 2, max_charge_kw: 3, max_discharge_kw: 3}]
            """);
    Path forecast =
        Files.writeString(
            folder.resolve("day.csv"),
            "time,load_kw,price\n2026-01-01T00:00Z,5,0.1\n2026-01-01T01:00Z,9,0.5\n2026-01-01T02:00Z,7,0.2\n");
    Stream<Object> common =
        Stream.of(
            "study",
            site,
            "--forecast",
            forecast,
            "--runs=3",
            "--iterations=8",
            "--agents=10",
            "--out",
            folder.resolve(out));
    Cli run = Cli.run(Stream.concat(common, Stream.of(flags)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  @Test
  void writesTheSameNumbersOnAnyNumberOfThreads() throws IOException {
    assertThat(study("one", "--threads=1").out()).isEqualTo(study("three", "--threads=3").out());
    for (String name :
        List.of("runs", "tests", "summary", "convergence", "tradeoff", "estimates", "robustness")) {
      assertThat(folder.resolve("one/" + name + ".csv"))
          .hasSameTextualContentAs(folder.resolve("three/" + name + ".csv"));
    }
    assertThat(Files.readAllLines(folder.resolve("one/runs.csv")))
        .hasSize(1 + 6 * 3)
        .startsWith("case,algorithm,seed,objective");
    assertThat(Files.readAllLines(folder.resolve("one/tests.csv")))
        .hasSize(1 + 5)
        .startsWith("case,algorithm,p_value");
  }

  @Test
  void noRunBeatsTheOptimumAndTheSitesNameStaysText() throws IOException {
    Cli run = study("out", "--format=json");
    JsonNode document = new ObjectMapper().readTree(run.out());
    JsonNode optimum =
        document
            .get("summary")
            .valueStream()
            .filter(row -> row.get("algorithm").asText().equals("exact"))
            .findFirst()
            .orElseThrow();
    assertThat(document.get("runs"))
        .hasSize(18)
        .allMatch(row -> row.get("objective").asDouble() > optimum.get("best").asDouble() - 1e-6);
    assertThat(run.err()).contains("Runs: 18 of 18");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("&lt;b&gt;Mill")
        .doesNotContain("<b>Mill", " src=");
    assertThat(folder.resolve("out/runs.csv"))
        .content()
        .contains("\"'=<b>Mill, east</b>\",igwo-paper,1,");
  }

  @ParameterizedTest
  @CsvSource({
    "--runs=0, --runs must be",
    "--iterations=100001, --iterations must be",
    "site.yaml, SITE and --forecast together"
  })
  void refusesBadArgumentsBeforeAnyWork(String argument, String cause) {
    Cli run = Cli.run("study", "--out", folder.resolve("out"), argument);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
