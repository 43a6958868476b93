package wolfwatt.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.cli.Main;
import wolfwatt.store.StateReader;

/** {@code run} as a process of its own, under real signals. */
class ProcessTest {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  @TempDir Path directory;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  private Process run(SmallSite site) throws IOException {
    Process process =
        new ProcessBuilder(
                "nohup",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + directory,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                site.file.toString(),
                "--state-dir",
                site.stateDir.toString())
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("output-" + started.size()).toFile())
            .start();
    started.add(process);
    return process;
  }

  private static Optional<Long> lastPlanId(SmallSite site) {
    try (StateReader reader = StateReader.inspect(site.stateDir)) {
      return reader.lastPlan(Instant.MAX).map(stored -> stored.inForce().id());
    }
  }

  @Test
  void survivesAKillReloadsOnHangUpAndParksOnTerm() throws Exception {
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z")) {
      site.edit("cycle: 1m", "cycle: 100ms, stale_after: 20s");
      // Trying a serial port loads a library that takes over SIGHUP.
      site.edit("connections:", "connections:\n  line: {modbus: \"rtu:///dev/null\"}");
      site.edit("storage:", "load:\n  points:\n    power_kw: {via: line, input: 0}\nstorage:");
      Process killed = run(site);
      await()
          .atMost(PATIENCE)
          .until(() -> site.setpointsKw.get("ess") == 5 && lastPlanId(site).isPresent());
      long committed = lastPlanId(site).orElseThrow();
      assertThat(run(site).waitFor()).isEqualTo(1);
      assertThat(directory.resolve("output-1"))
          .content()
          .contains("another daemon")
          .doesNotContain("\tat ");
      killed.destroyForcibly().waitFor();
      assertThat(directory).isDirectoryNotContaining("glob:**sqlite*");

      site.writes.clear();
      Process resumed = run(site);
      await()
          .atMost(PATIENCE)
          .until(
              () -> lastPlanId(site).orElseThrow() > committed && site.writes.contains("ess=5.0"));
      try (StateReader reader = StateReader.inspect(site.stateDir)) {
        assertThat(reader.plan(committed)).isPresent();
      }
      site.edit("max_discharge_kw: 5", "max_discharge_kw: 4");
      new ProcessBuilder("sh", "-c", "kill -HUP " + resumed.pid()).start().waitFor();
      await().atMost(PATIENCE).until(() -> site.setpointsKw.get("ess") == 4);

      resumed.destroy();
      assertThat(resumed.waitFor()).isZero();
      assertThat(site.setpointsKw).containsEntry("ess", 0.0);
      assertThat(site.writes).filteredOn(write -> write.startsWith("fc")).containsOnly("fc=10.0");
    }
  }
}
