package wolfwatt.store;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import wolfwatt.control.Alarm;
import wolfwatt.control.Alarm.Kind;
import wolfwatt.control.Overrides;
import wolfwatt.forecast.Observation;
import wolfwatt.status.LogEntry;
import wolfwatt.status.MonthTotals;
import wolfwatt.status.OverridesJson;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Sample;
import wolfwatt.store.Database.Change;

/**
 * A state directory, held by one daemon.
 *
 * <p>Saving only queues. What a restart needs for safe control is committed at once, and history
 * once a minute. Trouble with the disk becomes an alarm, never an exception.
 */
public final class StateStore implements AutoCloseable {
  /** Pruning takes at most this much at a time, so that one wrong clock cannot erase everything. */
  private static final Duration PRUNE_BITE = Duration.ofDays(1);

  private static final int MOST_LOG_ENTRIES = 500_000;

  private final StateLock lock;
  private final Database database;
  private final WriteQueue queue;
  private final StateReader reader;
  private volatile Optional<String> unreadable = Optional.empty();

  /**
   * Takes the directory, creating it if need be.
   *
   * @throws IllegalStateException if another daemon has it
   */
  public StateStore(Path directory) {
    lock = StateLock.take(directory);
    database = new Database(directory, false);
    queue = new WriteQueue(database);
    reader =
        new StateReader(
            database, failure -> unreadable = Optional.of(database.file() + " " + failure));
  }

  /** What cannot be read counts as absent. */
  public StateReader read() {
    return reader;
  }

  public void save(StoredPlan stored) {
    PlanInForce plan = stored.inForce();
    Change change =
        new Change(
            "INSERT OR REPLACE INTO plans VALUES (?, ?, ?)",
            () -> List.of(plan.id(), plan.madeAt().getEpochSecond(), Documents.write(stored)));
    // Plans are large, so while the disk takes nothing only the latest waits.
    queue.replace(queue.failure().isPresent() ? "plan" : "plan " + plan.id(), change);
    queue.hurry();
  }

  public void save(Overrides overrides) {
    queue.replace(
        "overrides",
        new Change(
            "INSERT OR REPLACE INTO settings VALUES ('overrides', ?)",
            () -> List.of(OverridesJson.write(overrides).toString())));
    queue.hurry();
  }

  public void save(GeneratorSwitch last) {
    queue.replace(
        "generator " + last.id(),
        new Change(
            "INSERT OR REPLACE INTO generators VALUES (?, ?, ?)",
            () -> List.of(last.id(), last.on(), last.since().getEpochSecond())));
    queue.hurry();
  }

  public void save(MonthTotals totals, boolean newPeak) {
    queue.replace(
        "month " + totals.month(),
        new Change(
            "INSERT OR REPLACE INTO months VALUES (?, ?, ?, ?, ?, ?)",
            () ->
                List.of(
                    totals.month().toString(),
                    totals.peakKw(),
                    totals.cost(),
                    totals.emissionsKg(),
                    totals.importKwh(),
                    totals.exportKwh())));
    if (newPeak) {
      queue.hurry();
    }
  }

  public void save(Sample sample) {
    queue.append(
        new Change(
            "INSERT OR REPLACE INTO samples VALUES (?, ?)",
            () -> List.of(sample.time().getEpochSecond(), Documents.write(sample))));
  }

  public void save(Observation step, Duration length) {
    queue.append(
        new Change(
            "INSERT OR REPLACE INTO steps VALUES (?, ?, ?)",
            () ->
                List.of(step.start().getEpochSecond(), length.toSeconds(), Documents.write(step))));
  }

  public void save(LogEntry entry) {
    queue.append(
        new Change(
            "INSERT INTO log (time, kind, subject, text) VALUES (?, ?, ?, ?)",
            () ->
                List.of(
                    entry.time().getEpochSecond(),
                    entry.kind().key(),
                    entry.subject(),
                    entry.text())));
  }

  /** Drops what is older than it needs to be. SQLite uses the freed pages again. */
  public void prune(Instant historyBefore, Instant stepsBefore) {
    for (String table : List.of("plans", "samples", "log", "steps")) {
      long before = (table.equals("steps") ? stepsBefore : historyBefore).getEpochSecond();
      String sql =
          "DELETE FROM "
              + table
              + " WHERE time < min(?, (SELECT min(time) FROM "
              + table
              + ") + ?)";
      queue.replace(
          "prune " + table, new Change(sql, () -> List.of(before, PRUNE_BITE.toSeconds())));
    }
    queue.replace(
        "cap log",
        new Change(
            "DELETE FROM log WHERE id <= (SELECT max(id) FROM log) - ?",
            () -> List.of(MOST_LOG_ENTRIES)));
  }

  /** Commits what waits, on the caller's thread. */
  public void flush() {
    queue.flush();
  }

  public List<Alarm> alarms() {
    List<Alarm> alarms = new ArrayList<>();
    queue.failure().ifPresent(why -> alarms.add(new Alarm(Kind.STATE_NOT_SAVED, "", why)));
    String loss = "; check the overrides and the month's peak";
    database
        .setAside()
        .map(target -> "the state database was damaged, and has been set aside as " + target)
        .or(() -> unreadable)
        .ifPresent(why -> alarms.add(new Alarm(Kind.STATE_DAMAGED, "", why + loss)));
    return alarms;
  }

  @Override
  public void close() {
    try (lock;
        database) {
      queue.close();
    }
  }
}
