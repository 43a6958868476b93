package wolfwatt.systemd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.config.SiteFile;
import wolfwatt.daemon.Daemon;
import wolfwatt.deploy.Child;
import wolfwatt.deploy.NotifyListener;
import wolfwatt.status.Status;
import wolfwatt.time.SiteClock;

class NotifierTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String SITE =
      "http: {listen: \"127.0.0.1:0\"}\ngenerators: [{id: diesel, max_kw: 10}]\n";

  @TempDir Path folder;

  @Test
  void runReportsItsWholeLife() throws IOException {
    Path site = Files.writeString(folder.resolve("site.yaml"), SITE);
    try (NotifyListener systemd = new NotifyListener(folder, folder.resolve("notify").toString());
        Child daemon =
            Child.wolfwatt(folder, systemd.environment(), "run", site, "--state-dir", folder)) {
      await()
          .atMost(PATIENCE)
          .until(() -> Collections.frequency(systemd.lines(), "WATCHDOG=1") >= 2);
      daemon.signal("HUP");
      await().atMost(PATIENCE).until(() -> Collections.frequency(systemd.lines(), "READY=1") == 2);
      daemon.signal("TERM");
      assertThat(daemon.succeed()).isEmpty();

      await().atMost(PATIENCE).until(() -> systemd.lines().contains("STOPPING=1"));
      assertThat(systemd.lines())
          .anyMatch(line -> line.matches("STATUS=\\w+ in shadow mode; .*alarms.*"))
          .filteredOn(line -> line.matches("READY.*|RELOADING.*|STOPPING.*"))
          .containsExactly("READY=1", "RELOADING=1", "READY=1", "STOPPING=1");
    }
  }

  @Test
  void anAbstractSocketIsReachedWhileItIsThere() {
    String name = "@wolfwatt-test-" + UUID.randomUUID();
    try (NotifyListener systemd = new NotifyListener(folder, name)) {
      assertThat(new NotifySocket(name).send("STATUS=Tromsø\n")).isTrue();
      await().atMost(PATIENCE).until(systemd::lines, List.of("STATUS=Tromsø")::equals);
    }
    assertThat(new NotifySocket(name).send("READY=1\n")).isFalse();
  }

  @Test
  void aStuckCycleStarvesTheWatchdog() {
    List<String> sent = new ArrayList<>();
    Notifier notifier = new Notifier(sent::add);
    Status status = status();
    notifier.report(status, Duration.ofSeconds(4));
    notifier.report(status, Duration.ofSeconds(1));

    assertThat(sent.get(0)).isEqualTo("STATUS=The control cycle has stood still for 4 s\n");
    assertThat(sent.get(1)).contains("WATCHDOG=1\n");
  }

  @Test
  void readyIsRepeatedUntilItGetsThrough() {
    List<String> sent = new ArrayList<>();
    Notifier notifier = new Notifier(message -> sent.add(message) && sent.size() > 1);
    Status status = status();
    for (int i = 0; i < 3; i++) {
      notifier.report(status, Duration.ZERO);
    }
    assertThat(sent).map(message -> message.contains("READY=1")).containsExactly(true, true, false);
  }

  private Status status() {
    try (Daemon daemon =
        Daemon.lockStep(
            SiteFile.parse(folder.resolve("site.yaml"), SITE), SiteClock.SYSTEM, folder)) {
      return daemon.status();
    }
  }
}
