package wolfwatt.sim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The scenarios' site on free ports, for a daemon that reaches it at its own addresses. */
public final class BenchSite {
  public static final Path SHIPPED = Path.of("simulators/sites/bench.yaml");

  private BenchSite() {}

  public static String onFreePorts() throws IOException {
    return Pattern.compile("127\\.0\\.0\\.1:\\d+")
            .matcher(Files.readString(SHIPPED))
            .replaceAll(address -> "127.0.0.1:" + freePort())
        + "http: {listen: \"127.0.0.1:0\"}\n";
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
