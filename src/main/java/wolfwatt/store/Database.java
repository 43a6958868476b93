package wolfwatt.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** The SQLite file. It is opened on demand, so a disk that comes back is taken up again. */
final class Database implements AutoCloseable {
  static final String FILE_NAME = "wolfwatt.db";

  private static final int BUSY_TIMEOUT_MS = 5000;
  private static final int CACHE_KIB = 512;

  /** Makes a value of one row. */
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** One statement with its arguments. */
  record Change(String sql, Supplier<List<Object>> arguments) {}

  private final Path file;
  private final boolean readOnly;
  private @Nullable Connection connection;
  private volatile Optional<Path> setAside = Optional.empty();

  Database(Path directory, boolean readOnly) {
    this.file = directory.resolve(FILE_NAME);
    this.readOnly = readOnly;
  }

  Path file() {
    return file;
  }

  /** Where a damaged file was moved to, if one was found. */
  Optional<Path> setAside() {
    return setAside;
  }

  synchronized <T> List<T> query(String sql, RowReader<T> reader, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = prepare(sql, List.of(arguments));
        ResultSet row = statement.executeQuery()) {
      List<T> rows = new ArrayList<>();
      while (row.next()) {
        rows.add(reader.read(row));
      }
      return rows;
    } catch (SQLException e) {
      throw recoverFrom(e);
    }
  }

  /** Makes all the changes or none. */
  synchronized void commit(Collection<Change> changes) throws SQLException {
    try (Statement transaction = connection().createStatement()) {
      transaction.execute("BEGIN IMMEDIATE");
      for (Change change : changes) {
        try (PreparedStatement statement = prepare(change.sql(), change.arguments().get())) {
          statement.executeUpdate();
        }
      }
      transaction.execute("COMMIT");
    } catch (SQLException e) {
      throw recoverFrom(e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      LoggerFactory.getLogger(Database.class).debug("Closing {} failed", file, e);
    }
    connection = null;
  }

  private PreparedStatement prepare(String sql, List<Object> arguments) throws SQLException {
    PreparedStatement statement = connection().prepareStatement(sql);
    for (int i = 0; i < arguments.size(); i++) {
      statement.setObject(i + 1, arguments.get(i));
    }
    return statement;
  }

  private Connection connection() throws SQLException {
    if (connection != null) {
      return connection;
    }
    try {
      return open();
    } catch (SQLException e) {
      if (readOnly || !isDamage(e)) {
        throw e;
      }
      moveAside();
      return open();
    }
  }

  private Connection open() throws SQLException {
    NativeLibrary.load();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.setBusyTimeout(BUSY_TIMEOUT_MS);
    config.setCacheSize(-CACHE_KIB);
    Connection opened = config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    connection = opened;
    Schema.version(opened, file);
    if (!readOnly) {
      try (Statement statement = opened.createStatement()) {
        try (ResultSet verdict = statement.executeQuery("PRAGMA quick_check(1)")) {
          if (!verdict.getString(1).equals("ok")) {
            throw new SQLException(verdict.getString(1), "", SQLiteErrorCode.SQLITE_CORRUPT.code);
          }
        }
        // Each commit is synced, so that it outlasts a power cut; batching keeps commits few.
        statement.execute("PRAGMA journal_mode = WAL");
        statement.execute("PRAGMA synchronous = FULL");
      }
      Schema.migrate(opened, file);
    }
    return opened;
  }

  /** Closing rolls back, and the next use checks the file afresh. */
  private SQLException recoverFrom(SQLException failure) {
    close();
    return failure;
  }

  private static boolean isDamage(SQLException failure) {
    int primaryCode = failure.getErrorCode() & 0xFF;
    return primaryCode == SQLiteErrorCode.SQLITE_CORRUPT.code
        || primaryCode == SQLiteErrorCode.SQLITE_NOTADB.code;
  }

  private void moveAside() throws SQLException {
    Path target =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> file.resolveSibling("damaged-" + n + ".db"))
            .filter(candidate -> !Files.exists(candidate))
            .findFirst()
            .orElseThrow();
    try {
      // Moved while still open, since closing would fold the journal into the file or delete it.
      for (String suffix : List.of("", "-wal", "-shm")) {
        if (Files.exists(Path.of(file + suffix))) {
          Files.move(Path.of(file + suffix), Path.of(target + suffix));
        }
      }
    } catch (IOException e) {
      throw new SQLException("the file is damaged and cannot be moved: " + e.getMessage(), e);
    } finally {
      close();
    }
    setAside = Optional.of(target);
  }
}
