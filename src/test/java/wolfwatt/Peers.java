package wolfwatt;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Independent software that tests talk to. A missing peer skips a test, but fails it in CI. */
public final class Peers {
  private Peers() {}

  public static void require(boolean present, String peer) {
    String message = peer + " is not installed; .ci/run installs it";
    if (System.getenv("WOLFWATT_REQUIRE_PEERS") != null) {
      assertTrue(present, message);
    }
    assumeTrue(present, message);
  }

  /** The path of a program that the test needs. */
  public static String program(String name) {
    Optional<Path> found =
        Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(":"))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name);
    return found.orElseThrow().toString();
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
