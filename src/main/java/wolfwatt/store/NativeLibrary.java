package wolfwatt.store;

import java.io.File;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite and leaves no file behind. The driver unpacks a megabyte under a new name at every
 * start and deletes it only at a clean exit, so a daemon that is often killed would fill /tmp.
 */
final class NativeLibrary {
  private static final String UNPACK_FOLDER = "org.sqlite.tmpdir";

  private static boolean loaded;

  private NativeLibrary() {}

  static synchronized void load() throws SQLException {
    if (loaded || System.getProperty(UNPACK_FOLDER) != null) {
      return;
    }
    try {
      File folder = Files.createTempDirectory("wolfwatt-sqlite").toFile();
      System.setProperty(UNPACK_FOLDER, folder.getPath());
      try {
        loaded = SQLiteJDBCLoader.initialize();
      } finally {
        System.clearProperty(UNPACK_FOLDER);
        Stream.concat(
                Arrays.stream(Objects.requireNonNullElse(folder.listFiles(), new File[0])),
                Stream.of(folder))
            .forEach(File::delete);
      }
    } catch (Exception e) {
      throw new SQLException("SQLite's native library cannot be loaded: " + e.getMessage(), e);
    }
  }
}
