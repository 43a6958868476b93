package wolfwatt.store;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import wolfwatt.control.Overrides;
import wolfwatt.forecast.Observation;
import wolfwatt.input.BadInputException;
import wolfwatt.status.LogEntry;
import wolfwatt.status.MonthTotals;
import wolfwatt.status.OverridesJson;
import wolfwatt.status.Sample;
import wolfwatt.store.Database.RowReader;

/** What has been committed. Every call reads the disk. */
public final class StateReader implements AutoCloseable {
  private final Database database;
  private final Consumer<String> onFailure;

  StateReader(Database database, Consumer<String> onFailure) {
    this.database = database;
    this.onFailure = onFailure;
  }

  /**
   * Looks into a state directory, whether or not a daemon is running on it, and changes nothing.
   */
  public static StateReader inspect(Path directory) {
    Database database = new Database(directory, true);
    if (!Files.exists(database.file())) {
      throw new BadInputException(
          directory.toString(),
          "holds no " + Database.FILE_NAME + "; name the daemon's --state-dir");
    }
    return new StateReader(
        database,
        failure -> {
          throw new BadInputException(database.file().toString(), failure);
        });
  }

  /** The last plan made at or before a time. */
  public Optional<StoredPlan> lastPlan(Instant time) {
    return plans("time <= ? ORDER BY id DESC LIMIT 1", time.getEpochSecond());
  }

  public Optional<StoredPlan> plan(long id) {
    return plans("id = ?", id);
  }

  public List<Sample> samples(Instant from, Instant to) {
    return rows(
        "SELECT time, document FROM samples WHERE time >= ? AND time < ? ORDER BY time",
        row -> Documents.sample(time(row), Documents.parse(row.getString("document"))),
        from.getEpochSecond(),
        to.getEpochSecond());
  }

  /** The measured planning steps of one length that start between two times. */
  public List<Observation> steps(Duration length, Instant from, Instant to) {
    return rows(
        "SELECT time, document FROM steps WHERE length_s = ? AND time >= ? AND time < ? ORDER BY time",
        row -> Documents.step(time(row), Documents.parse(row.getString("document"))),
        length.toSeconds(),
        from.getEpochSecond(),
        to.getEpochSecond());
  }

  /** The latest entries, oldest first. */
  public List<LogEntry> log(int count, boolean withCommands) {
    return rows(
        "SELECT * FROM (SELECT * FROM log WHERE ? OR kind <> 'command' ORDER BY id DESC LIMIT ?) ORDER BY id",
        row ->
            new LogEntry(
                time(row),
                LogEntry.Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)),
                row.getString("subject"),
                row.getString("text")),
        withCommands,
        count);
  }

  public List<GeneratorSwitch> generators() {
    return rows(
        "SELECT id, running, since AS time FROM generators",
        row -> new GeneratorSwitch(row.getString("id"), row.getBoolean("running"), time(row)));
  }

  /** Every billing month, oldest first. */
  public List<MonthTotals> months() {
    return rows(
        "SELECT * FROM months ORDER BY month",
        row ->
            new MonthTotals(
                YearMonth.parse(row.getString("month")),
                row.getDouble("peak_kw"),
                row.getDouble("cost"),
                row.getDouble("emissions_kg"),
                row.getDouble("import_kwh"),
                row.getDouble("export_kwh")));
  }

  public Overrides overrides() {
    return rows(
            "SELECT document FROM settings WHERE name = 'overrides'",
            row -> OverridesJson.read(Documents.parse(row.getString("document"))))
        .stream()
        .findFirst()
        .orElse(Overrides.NONE);
  }

  @Override
  public void close() {
    database.close();
  }

  private Optional<StoredPlan> plans(String condition, long argument) {
    return rows(
            "SELECT id, document FROM plans WHERE " + condition,
            row -> Documents.plan(row.getLong("id"), row.getBytes("document")),
            argument)
        .stream()
        .findFirst();
  }

  private <T> List<T> rows(String sql, RowReader<T> reader, Object... arguments) {
    try {
      return database.query(sql, reader, arguments);
    } catch (SQLException | UncheckedIOException | IllegalArgumentException | DateTimeException e) {
      onFailure.accept("cannot be read: " + e.getMessage());
      return List.of();
    }
  }

  private static Instant time(ResultSet row) throws SQLException {
    return Instant.ofEpochSecond(row.getLong("time"));
  }
}
