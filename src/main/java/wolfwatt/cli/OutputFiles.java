package wolfwatt.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import wolfwatt.input.BadInputException;

/** Writes where a user asked, and says plainly why not. */
final class OutputFiles {
  private OutputFiles() {}

  static void createFolder(Path folder) {
    try {
      if (!Files.isWritable(Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
        throw new AccessDeniedException(folder.toString());
      }
    } catch (IOException e) {
      throw refused(folder, e);
    }
  }

  static void write(Path file, String text) {
    Optional.ofNullable(file.getParent()).ifPresent(OutputFiles::createFolder);
    try {
      Files.writeString(file, text);
    } catch (IOException e) {
      throw refused(file, e);
    }
  }

  private static BadInputException refused(Path path, IOException failure) {
    String cause =
        failure instanceof FileSystemException fault ? fault.getReason() : failure.getMessage();
    if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      cause = "it is a file, not a folder";
    }
    return new BadInputException(
        path.toString(),
        "cannot be written: " + Objects.requireNonNullElse(cause, "no such folder"));
  }
}
