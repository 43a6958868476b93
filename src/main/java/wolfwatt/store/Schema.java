package wolfwatt.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import wolfwatt.input.BadInputException;

/** The tables, and the steps that bring an older file up to date. Times are Unix seconds. */
final class Schema {
  /** Step n takes a file from version n to n + 1. Released steps never change. */
  private static final List<List<String>> MIGRATIONS =
      List.of(
          List.of(
              "CREATE TABLE plans (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, document BLOB NOT NULL)",
              "CREATE TABLE samples (time INTEGER PRIMARY KEY, document TEXT NOT NULL)",
              "CREATE TABLE steps (time INTEGER PRIMARY KEY, length_s INTEGER NOT NULL, document TEXT NOT NULL)",
              "CREATE TABLE log (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, kind TEXT NOT NULL,"
                  + " subject TEXT NOT NULL, text TEXT NOT NULL)",
              "CREATE INDEX log_by_time ON log (time)",
              "CREATE TABLE generators (id TEXT PRIMARY KEY, running INTEGER NOT NULL, since INTEGER NOT NULL)",
              "CREATE TABLE months (month TEXT PRIMARY KEY, peak_kw REAL NOT NULL, cost REAL NOT NULL,"
                  + " emissions_kg REAL NOT NULL, import_kwh REAL NOT NULL, export_kwh REAL NOT NULL)",
              "CREATE TABLE settings (name TEXT PRIMARY KEY, document TEXT NOT NULL)"));

  private Schema() {}

  /** Returns the file's version, or refuses one that a later release wrote. */
  static int version(Connection connection, Path file) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("PRAGMA user_version")) {
      int version = row.getInt(1);
      if (version > MIGRATIONS.size()) {
        throw new BadInputException(
            file.toString(),
            "has schema version "
                + version
                + ", and this release knows "
                + MIGRATIONS.size()
                + "; upgrade Wolfwatt or use another state directory");
      }
      return version;
    }
  }

  /** Brings the file up to date, in one transaction. */
  static void migrate(Connection connection, Path file) throws SQLException {
    int version = version(connection, file);
    if (version == MIGRATIONS.size()) {
      return;
    }
    try (Statement statement = connection.createStatement()) {
      statement.execute("BEGIN IMMEDIATE");
      for (List<String> step : MIGRATIONS.subList(version, MIGRATIONS.size())) {
        for (String sql : step) {
          statement.execute(sql);
        }
      }
      statement.execute("PRAGMA user_version = " + MIGRATIONS.size());
      statement.execute("COMMIT");
    }
  }
}
