package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.config.SiteFile;
import wolfwatt.daemon.Daemon;
import wolfwatt.series.Table;
import wolfwatt.sim.BenchSite;
import wolfwatt.sim.PlantData;
import wolfwatt.status.Status;

class SimCommandTest {
  private static final Path PAPER_DAY = Path.of("simulators/paper/day.csv");
  private static final String METER =
      """
      connections: {meter: {modbus: "tcp://%s:%d"}}
      grid: {points: {power_kw: {via: meter, input: 0, type: float32}}}
      """;

  @TempDir private Path folder;

  @Test
  void aDaemonFindsItsOwnPointsAndForecastAndTheScenariosFault() throws Exception {
    Path site = Files.writeString(folder.resolve("site.yaml"), BenchSite.onFreePorts());
    Path scenario =
        Files.writeString(
            folder.resolve("low.yaml"),
            "initial_soc_percent: {ess: 30}\nfaults: [{fault: load_step, kw: 200}]\n");
    Thread sim = new Thread(() -> sim(site, "--scenario", scenario, "--from", "2026-01-01T10:10Z"));
    sim.start();
    try (Daemon daemon = Daemon.start(SiteFile.read(site), folder.resolve("state"))) {
      await()
          .atMost(Duration.ofMinutes(2))
          .untilAsserted(
              () -> {
                Status status = daemon.status();
                assertThat(status.loadKw()).isCloseTo(275, within(5.0));
                assertThat(status.asset("ess").orElseThrow().energyKwh())
                    .isCloseTo(60, within(2.0));
                assertThat(status.asset("ess").orElseThrow().powerKw()).isGreaterThan(30);
                assertThat(status.grid().buyPerKwh()).isCloseTo(4, within(1e-9));
              });
    } finally {
      sim.interrupt();
      sim.join();
    }
  }

  @Test
  void anAddressThatIsNotPlainlyLoopbackMustBeAskedForByName() throws IOException {
    // This spelling is loopback too, so the test opens nothing to the network.
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            METER.formatted("[0:0:0:0:0:ffff:7f00:1]", BenchSite.freePort()));

    Cli refused = sim(site, "--duration", "0");
    Cli allowed = sim(site, "--duration", "0", "--expose", "[0:0:0:0:0:ffff:7f00:1]");

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("only on loopback", "--expose");
    assertThat(allowed.status()).as(allowed.err()).isZero();
    assertThat(allowed.out()).startsWith("Serving meter at tcp://");
  }

  @Test
  void aSiteWithoutConnectionsHasNothingToServe() {
    Cli run = sim(Path.of("simulators/paper/case3.yaml"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("has no connection to serve");
  }

  @Test
  void theDatasTimeOfDayIsTodays() {
    Table day = PlantData.paperDay(PlantData.paperSite());

    assertThat(PlantData.matching(day, Instant.parse("2031-07-09T14:25:00Z"), ZoneOffset.UTC))
        .isEqualTo("2026-01-01T14:25:00Z");
    assertThat(
            PlantData.matching(
                day, Instant.parse("2031-07-09T14:25:00Z"), ZoneId.of("Europe/Oslo")))
        .isEqualTo("2026-01-01T15:25:00Z");
  }

  private Cli sim(Object... args) {
    return Cli.run(
        Stream.concat(
                Stream.of("sim", "--data", PAPER_DAY, "--state-dir", folder), Arrays.stream(args))
            .toArray());
  }
}
