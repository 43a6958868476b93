package wolfwatt.forecast.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;
import wolfwatt.input.BadInputException;
import wolfwatt.series.Reply;
import wolfwatt.series.SeriesReader;
import wolfwatt.time.SiteClock;

/** Reads a file again when it changes. A version that cannot be read leaves the last in use. */
final class FileWatcher implements Watcher {
  private final Source.File source;
  private final SiteClock clock;
  private Holding holding = Holding.NOTHING;
  private @Nullable String versionRead;

  FileWatcher(Source.File source, SiteClock clock) {
    this.source = source;
    this.clock = clock;
  }

  @Override
  public Holding poll() {
    String version = version();
    if (!version.equals(versionRead)) {
      versionRead = version;
      try {
        Reply.Data data = SeriesReader.data(source.path(), source.options());
        // A file that changed while it was read may have been cut in the middle of a number.
        if (version.equals(version())) {
          holding = Holding.of(data.table(), data.notes(), clock.now());
        }
      } catch (BadInputException e) {
        holding = holding.failed(e.faults().get(0).toString());
      }
    }
    return holding;
  }

  private String version() {
    try {
      BasicFileAttributes file = Files.readAttributes(source.path(), BasicFileAttributes.class);
      return file.fileKey()
          + " "
          + file.lastModifiedTime()
          + " "
          + file.size()
          + " "
          + Files.isReadable(source.path());
    } catch (IOException e) {
      return e.toString();
    }
  }
}
