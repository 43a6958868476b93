package wolfwatt.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import wolfwatt.input.BadInputException;

/** Keeps a second daemon off a state directory. The system drops it when its process dies. */
final class StateLock implements AutoCloseable {
  /**
   * Closing any channel to a file drops a process's lock on it, so a held file is never reopened.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private StateLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static StateLock take(Path directory) {
    try {
      Path file = Files.createDirectories(directory).toRealPath().resolve("lock");
      synchronized (HELD) {
        if (!HELD.contains(file)) {
          FileChannel channel =
              FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
          if (channel.tryLock() != null) {
            HELD.add(file);
            return new StateLock(file, channel);
          }
          channel.close();
        }
      }
    } catch (IOException e) {
      String why =
          e instanceof AccessDeniedException
              ? "permission denied"
              : "it must be a directory that can be written";
      throw new BadInputException(directory.toString(), "cannot hold the daemon's state: " + why);
    }
    throw new IllegalStateException(
        "another daemon is already running on the state directory " + directory);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(file);
    }
  }
}
