package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Shared;

class DemoCommandTest {
  private static final Path PAPER_DAY = Path.of("simulators/paper/day.csv");

  @TempDir private Path folder;

  @Test
  void thePapersDayRunsOverAllThreeProtocolsWithinItsLimits() throws IOException {
    JsonNode summary = json("--speed", 1e9, "--cycle", "10m");

    assertThat(summary.get("plans").asInt()).isGreaterThanOrEqualTo(24);
    assertThat(summary.get("limit_violations").asInt()).isZero();
    assertThat(summary.get("shortfall_kwh").asDouble()).isZero();
    // The paper's best schedule for this day scores 2366.88, with a kilogram weighed as 2.
    assertThat(summary.get("cost").asDouble() + 2 * summary.get("emissions_kg").asDouble())
        .isBetween(2000.0, 2366.88);
    assertEveryProtocolWasUsed(summary);
  }

  @Test
  void speedChangesNothingAndTheSeedDoes() throws IOException {
    JsonNode flatOut = json("--speed", 1e9, "--duration", "70m");

    assertThat(json("--speed", 4200, "--duration", "70m")).isEqualTo(flatOut);
    assertThat(json("--speed", 1e9, "--duration", "70m", "--seed", 2).get("cost"))
        .isNotEqualTo(flatOut.get("cost"));
  }

  @Test
  void itPrintsALineAtEachPlanAndASummary() {
    Cli run =
        demo("--speed", 1e9, "--duration", "2h", "--cycle", "30m", "--from", "2026-01-01 23:00");

    assertThat(run.out().lines().toList().subList(0, 3))
        .satisfiesExactly(
            header -> assertThat(header).contains("load_kw", "ess_kwh"),
            first ->
                assertThat(first)
                    .startsWith("2026-01-01 23:00    0.260")
                    .endsWith("the daemon started"),
            second ->
                assertThat(second).startsWith("2026-01-02 00:00    0.230").endsWith("on schedule"));
    assertThat(run.err()).containsPattern("http://127.0.0.1:\\d+/#token=[-0-9a-f]{36}");
    assertThat(run.out()).contains("Plans             2", "Limit violations  0");
  }

  @Test
  void aSiteOfNothingButALoadStillUsesEveryProtocol() throws IOException {
    Path site = Files.writeString(folder.resolve("site.yaml"), "name: bare\n");

    assertEveryProtocolWasUsed(json("--site", site, "--speed", 1e9, "--duration", "5m"));
  }

  @Test
  void aSitesOwnDevicesAndFeedsAreNeverReached() throws IOException {
    try (ServerSocket plant = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      String own = "127.0.0.1:" + plant.getLocalPort();
      String yaml =
          Files.readString(wolfwatt.sim.BenchSite.SHIPPED)
              .replaceAll("127\\.0\\.0\\.1:\\d+", own)
              .replace("unit: 1, timeout: 500ms}\n  plc", "unit: 2, timeout: 500ms}\n  plc")
              .replace(
                  "forecasts:\n", "forecasts:\n  - {url: \"http://" + own + "/prices.csv\"}\n");
      Path site = Files.writeString(folder.resolve("site.yaml"), yaml);

      assertEveryProtocolWasUsed(
          json("--site", site, "--data", PAPER_DAY, "--speed", 1e9, "--duration", "10m"));

      plant.setSoTimeout(1);
      assertThatThrownBy(plant::accept).isInstanceOf(SocketTimeoutException.class);
      assertThat(folder.toFile().list()).containsExactly("site.yaml");
    }
  }

  @Test
  void aMeasuredMicrogridRunsWithinItsLimits() throws IOException {
    JsonNode summary =
        json(
            "--site",
            Shared.file("data/rye/site.yaml"),
            "--data",
            Shared.file("data/rye/history.csv"),
            "--from",
            "2020-03-01T00:00:00Z",
            "--speed",
            1e9,
            "--duration",
            "12h",
            "--cycle",
            "10m");

    assertThat(summary.get("plans").asInt()).isGreaterThanOrEqualTo(12);
    assertThat(summary.get("limit_violations").asInt()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "--speed, 0, --speed must be above 0",
    "--speed, NaN, --speed must be above 0",
    "--duration, 0, --duration must be above 0",
    "--cycle, 2h, --cycle must be from 1s",
    "--from, noon, is not a time",
    "--from, 2020-01-01, is outside the data",
    "--data, simulators/data/cheap-then-dear.csv, needs values for wind_kw"
  })
  void badArgumentsAreRefused(String option, String value, String cause) {
    Cli run = demo(option, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  private static void assertEveryProtocolWasUsed(JsonNode summary) {
    for (String protocol : List.of("modbus", "opcua", "mqtt")) {
      assertThat(summary.get("reads").get(protocol).asInt())
          .as("reads over " + protocol)
          .isPositive();
      assertThat(summary.get("writes").get(protocol).asInt())
          .as("writes over " + protocol)
          .isPositive();
    }
  }

  private static JsonNode json(Object... args) throws IOException {
    Cli run = demo(Stream.concat(Arrays.stream(args), Stream.of("--format", "json")).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private static Cli demo(Object... args) {
    return Cli.run(Stream.concat(Stream.of("demo", "--port", 0), Arrays.stream(args)).toArray());
  }
}
