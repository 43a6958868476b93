package wolfwatt.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.control.Alarm;
import wolfwatt.forecast.Observation;
import wolfwatt.input.BadInputException;
import wolfwatt.status.LogEntry;
import wolfwatt.status.Sample;

class StateStoreTest {
  private static final Instant NOON = Instant.parse("2026-05-04T12:00:00Z");

  @TempDir Path directory;

  private static Sample sample(Instant time) {
    return new Sample(time, Map.of("grid", 1.5), Map.of("ess", 20.0), 0.25, Double.NaN);
  }

  private void execute(String sql) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + directory.resolve("wolfwatt.db"));
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Test
  void whatIsSavedComesBackUnchanged() {
    Observation step =
        new Observation(NOON, Map.of("load_kw", 3.0), Set.of("pv_kw"), Map.of("price", 0.1));
    LogEntry entry = new LogEntry(NOON, LogEntry.Kind.ALARM, "x'); DROP TABLE log;--", "Å <b>");
    try (StateStore store = new StateStore(directory)) {
      store.save(sample(NOON));
      store.save(step, Duration.ofHours(1));
      store.save(entry);
    }
    try (StateReader reader = StateReader.inspect(directory)) {
      assertThat(reader.samples(NOON, Instant.MAX)).containsExactly(sample(NOON));
      assertThat(reader.steps(Duration.ofHours(1), NOON, Instant.MAX)).containsExactly(step);
      assertThat(reader.log(10, true)).containsExactly(entry);
    }
  }

  @Test
  void historyWaitsForItsBatch() {
    try (StateStore store = new StateStore(directory)) {
      store.save(sample(NOON));
      assertThat(store.read().samples(NOON, Instant.MAX)).isEmpty();
      store.flush();
      assertThat(store.read().samples(NOON, Instant.MAX)).hasSize(1);
    }
  }

  @Test
  void retentionPrunesButOneWrongClockCannotEraseEverything() {
    try (StateStore store = new StateStore(directory)) {
      IntStream.range(0, 10).forEach(day -> store.save(sample(NOON.plus(Duration.ofDays(day)))));
      store.prune(NOON.plusSeconds(1), NOON);
      store.flush();
      assertThat(store.read().samples(NOON, Instant.MAX)).hasSize(9);
      store.prune(NOON.plus(Duration.ofDays(9000)), NOON);
      store.flush();
      assertThat(store.read().samples(NOON, Instant.MAX)).hasSize(8);
    }
  }

  @Test
  void aFullDiskLosesNothingThatWasCommittedAndWhatWaitsFollowsLater() throws SQLException {
    try (Database database = new Database(directory, false);
        WriteQueue queue = new WriteQueue(database)) {
      Function<Integer, Database.Change> row =
          n ->
              new Database.Change(
                  "INSERT INTO samples VALUES (?, ?)", () -> List.of(n, "x".repeat(50_000)));
      queue.append(row.apply(1));
      queue.flush();
      // SQLite reports this limit with the same code as a full disk.
      database.query("PRAGMA max_page_count = 1", result -> result.getInt(1));
      queue.append(row.apply(2));
      queue.flush();
      assertThat(queue.failure()).get().asString().contains("full");
      assertThat(database.query("SELECT time FROM samples", result -> result.getInt(1)))
          .containsExactly(1);
      queue.flush();
      assertThat(queue.failure()).isEmpty();
      assertThat(database.query("SELECT time FROM samples", result -> result.getInt(1)))
          .containsExactly(1, 2);
    }
  }

  @Test
  void damageDeepInTheFileIsFoundAndEachDamagedFileIsKept() throws IOException {
    for (int round = 1; round <= 2; round++) {
      try (StateStore store = new StateStore(directory)) {
        IntStream.range(0, 2000)
            .forEach(minute -> store.save(sample(NOON.plusSeconds(60L * minute))));
      }
      try (RandomAccessFile file =
          new RandomAccessFile(directory.resolve("wolfwatt.db").toFile(), "rw")) {
        file.seek(file.length() - 40_960);
        file.write(new byte[8192]);
      }
      try (StateStore store = new StateStore(directory)) {
        assertThat(store.read().samples(NOON, Instant.MAX)).isEmpty();
        assertThat(store.alarms())
            .singleElement()
            .extracting(Alarm::cause)
            .asString()
            .contains("damaged-" + round + ".db");
      }
    }
    assertThat(directory.resolve("damaged-1.db")).isNotEmptyFile();
  }

  @Test
  void aFileFromALaterReleaseIsRefusedAndLeftAlone() throws SQLException {
    execute("PRAGMA user_version = 99");
    try (StateStore store = new StateStore(directory)) {
      assertThatThrownBy(() -> store.read().overrides())
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("schema version 99");
    }
    assertThat(directory.resolve("damaged-1.db")).doesNotExist();
  }
}
