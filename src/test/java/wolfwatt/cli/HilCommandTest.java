package wolfwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import wolfwatt.config.SiteFile;
import wolfwatt.daemon.Daemon;
import wolfwatt.field.Role;
import wolfwatt.sim.BenchSite;
import wolfwatt.sim.PlantData;
import wolfwatt.sim.Rig;
import wolfwatt.sim.Setting;
import wolfwatt.sim.device.Exposure;
import wolfwatt.sim.plant.Noise;
import wolfwatt.sim.plant.Weather;

class HilCommandTest {
  /** Short cycles, so that a run in real time is short; long patience, for a busy machine. */
  private static final String BRISK =
      "control: {cycle: 100ms, stale_after: 20s, meter_lag: 500ms, response_timeout: 1m}\n";

  /** In real time readings are of different moments, so this asks only that the step is met. */
  private static final String LOAD_STEP =
      """
      site: site.yaml
      data: {load_kw: 25, price: 0.2}
      noise: 0
      duration: 5s
      faults: [{fault: load_step, kw: 25}]
      expect:
        - {that: ess.power_kw, at_least: 15, within: 5s}
        - {that: grid.power_kw, at_most: 35, within: 5s}
      """;

  @TempDir private Path folder;

  @Test
  void aWrongExpectationFailsInTheVerdictsTheReportAndTheStatus() throws Exception {
    Path scenario =
        write(
            "wrong.yaml",
            """
        name: "R&D <bench>"
        site: %s
        data: {load_kw: 25, price: 0.2}
        noise: 0
        duration: 10s
        faults: [{at: 5s, fault: load_step, kw: 25}]
        expect:
          - {name: too hasty, that: grid.power_kw, at_most: 30, after: 5s}
          - {that: grid.power_kw, at_most: 30, after: 5s, within: 3s}
          - {that: daemon.state, is: safe, after: 2s}
        """
                .formatted(BenchSite.SHIPPED.toAbsolutePath()));

    Cli run = hil(scenario, "--trace", folder, "--format", "json");

    assertThat(run.status()).isOne();
    assertThat(run.err())
        .contains(
            "FAIL  too hasty: was 50 at 5s; true after 1s",
            "pass  grid.power_kw at most 30: true after 1s",
            "FAIL  daemon.state is safe: was optimal at 2s; not true at the end",
            "0 of 1 scenarios passed");
    assertThat(
            new ObjectMapper().readTree(run.out()).at("/scenarios/0/verdicts/1/passed").asBoolean())
        .isTrue();
    assertThat(
            report(
                "concat(/*/@tests, ' ', /*/@failures, ' ', //testsuite/@name, ' ', //testcase[failure]/@name)"))
        .isEqualTo("4 2 R&D <bench> too hasty");
    assertThat(Files.readAllLines(folder.resolve("wrong.csv")))
        .hasSize(12)
        .element(6)
        .asString()
        .startsWith("5,50,");
  }

  @Test
  void everyFaultOfAScenarioIsReportedByLine() throws IOException {
    Path scenario =
        write(
            "bad.yaml",
            """
        site: %s
        data: {load_kw: 25, wind_kw: 3}
        duration: 10s
        initial_soc_percent: {ess: 140}
        faults:
          - {at: 20s, fault: load_step, kw: 5}
          - {fault: link_dwn, device: meter}
          - {fault: trip, asset: gne}
          - {fault: lagging_meter, asset: grid}
          - {fault: frozen_meter, asset: gen, point: soc_percent}
          - {fault: wrong_clock}
        expect:
          - {that: grid.power, at_most: 30}
          - {that: grid.power_kw}
          - {that: grid.power_kw, contains: x, is: 1}
          - {that: grid.power_kw, is: 1, after: 8s, within: 5s}
          - {that: daemon.state, is_not: save}
          - {that: grid.power_kw, at_least: 2, at_most: 1}
        """
                .formatted(BenchSite.SHIPPED.toAbsolutePath()));

    Cli run = hil(scenario);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "bad.yaml:2: unknown key 'wind_kw'",
            ":4: ess must be from 0 to 100",
            ":6: at must be a duration",
            ":7: there is no fault 'link_dwn'; the nearest is 'link_down'",
            ":8: there is no asset for this fault 'gne'; the nearest is 'gen'",
            ":9: lag is missing",
            ":10: there is no measured point of gen 'soc_percent'",
            ":11: wrong_clock takes one of",
            ":13: there is no signal 'grid.power'; the nearest is 'grid.power_kw'",
            ":14: say what grid.power_kw should be",
            ":15: unknown key 'contains'",
            ":16: within must be a duration",
            ":17: there is no value 'save'; the nearest is 'safe'",
            ":18: at_least is above at_most");
    assertThat(folder.resolve("report.xml")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "duration: 5s | site is missing",
        "site: nowhere.yaml | there is no file",
        "site: bad.yaml | cannot name itself"
      })
  void aScenarioNeedsASite(String yaml, String cause) throws IOException {
    Cli run = hil(write("bad.yaml", yaml));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("bad.yaml:1: ", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "store-reboots, ess, a fault cannot be put into ess",
    "store-link-down, ess, a fault cannot be put into plc",
    "clock-ahead, ess, only in lock-step",
    "load-step, battery, has no asset or connection 'battery'"
  })
  void whatCannotBeStagedWithHardwareIsRefused(String scenario, String real, String cause)
      throws IOException {
    Cli run =
        hil(Path.of("simulators/scenarios", scenario + ".yaml"), "--site", site(), "--real", real);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void hardwareThatIsNotNamedIsNeverReached() throws IOException {
    try (ServerSocket battery = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      write(
          "site.yaml",
          Files.readString(site())
              .replaceAll("opc.tcp://[\\d.:]+", "opc.tcp://127.0.0.1:" + battery.getLocalPort()));

      assertThat(hil(write("step.yaml", LOAD_STEP)).status()).isZero();

      battery.setSoTimeout(1);
      assertThatThrownBy(battery::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void namedHardwareTakesASimulatedDevicesPlace() throws Exception {
    SiteFile file = SiteFile.read(site());
    Setting calm =
        Setting.calm(new Weather(PlantData.paperDay(file), new Noise(1, 0)), Instant.now());
    ScheduledExecutorService physics = Executors.newSingleThreadScheduledExecutor();
    // A second plant, of which only the battery is served, plays the hardware.
    try (Rig battery = Rig.serve(file, calm, Set.of("grid", "pv", "gen"), folder, Exposure.NONE)) {
      physics.scheduleAtFixedRate(
          () -> battery.advance(Duration.ofMillis(100)), 0, 100, TimeUnit.MILLISECONDS);

      Cli run = hil(write("step.yaml", LOAD_STEP), "--real", "plc");

      assertThat(run.status()).as(run.out() + run.err()).isZero();
      assertThat(battery.plant().value("ess", Role.ENERGY_KWH)).isLessThan(120);
    } finally {
      physics.shutdownNow();
    }
  }

  @Test
  void aDaemonThatIsAlreadyRunningIsTestedThroughItsApi() throws IOException {
    Path scenario = write("step.yaml", LOAD_STEP + "  - {that: plan.import_kw, at_least: 20}\n");
    try (Daemon daemon = Daemon.start(SiteFile.read(site()), folder.resolve("state"))) {
      Cli run = hil(scenario, "--attach", daemon.address());

      assertThat(run.status()).as(run.out() + run.err()).isZero();
    }
  }

  private Path site() throws IOException {
    return write(
        "site.yaml",
        BenchSite.onFreePorts()
                .replaceAll(" timeout: \\w+", " timeout: 10s")
                .replaceAll("device_timeout: \\w+", "device_timeout: 1m")
            + BRISK);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli hil(Object... args) {
    return Cli.run(
        Stream.concat(
                Stream.of("hil", "--report", folder.resolve("report.xml")), Arrays.stream(args))
            .toArray());
  }

  private String report(String xpath) throws Exception {
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("report.xml").toFile());
    return XPathFactory.newInstance().newXPath().evaluate(xpath, xml);
  }
}
