package wolfwatt;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's data, which is kept beside the checkout and never in it. */
public final class Shared {
  private static final Path FOLDER = Path.of("..", "shared");

  private Shared() {}

  /** A file under the shared folder. The test is skipped where it is absent. */
  public static Path file(String name) {
    Path file = FOLDER.resolve(name);
    assumeTrue(Files.exists(file), file + " is absent");
    return file;
  }
}
