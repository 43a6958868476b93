package wolfwatt.deploy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;

/** Asks a server that a test has started, and which may not be ready yet. */
final class Loopback {
  private static final int PATIENCE_MS = 30_000;

  private Loopback() {}

  /** The body of a successful reply, or else nothing. */
  static String get(int port, String path) {
    try {
      URLConnection connection =
          URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
      connection.setReadTimeout(PATIENCE_MS);
      try (InputStream body = connection.getInputStream()) {
        return new String(body.readAllBytes(), StandardCharsets.UTF_8);
      }
    } catch (IOException e) {
      return "";
    }
  }
}
