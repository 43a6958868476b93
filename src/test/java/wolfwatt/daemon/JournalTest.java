package wolfwatt.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.control.Alarm;
import wolfwatt.store.StateStore;
import wolfwatt.time.ManualClock;

class JournalTest {
  @Test
  void anAlarmIsLoggedOnceForEachCauseAndKeepsItsFirstTime(@TempDir Path directory) {
    ManualClock clock = new ManualClock(Instant.parse("2026-05-04T10:00:00Z"));
    Instant first = clock.now();
    try (StateStore store = new StateStore(directory)) {
      Journal journal = new Journal(clock, store, true);
      for (String cause :
          List.of("silent for 5 s", "silent for 6.5 s", "not trusted", "silent for 7 s")) {
        assertThat(
                journal
                    .update(List.of(new Alarm(Alarm.Kind.CONNECTION_DOWN, "plc", cause)))
                    .get(0)
                    .since())
            .isEqualTo(first);
        clock.advance(Duration.ofSeconds(1));
      }
      journal.update(List.of());
      assertThat(journal.entries())
          .map(entry -> entry.kind().key() + ": " + entry.text())
          .containsExactly(
              "alarm: silent for 5 s", "alarm: not trusted", "cleared: silent for 7 s");
    }
  }
}
