package wolfwatt.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --state-dir} of every command that has one. */
final class StateOption {
  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description =
          "Where the daemon keeps its database and certificates. Default: $STATE_DIRECTORY, else ~/.local/state/wolfwatt.")
  private @Nullable Path given;

  Path directory() {
    if (given != null) {
      return given;
    }
    return variable("STATE_DIRECTORY")
        .or(() -> variable("XDG_STATE_HOME").map(home -> home.resolve("wolfwatt")))
        .orElseGet(
            () ->
                variable("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".local/state/wolfwatt"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }
}
