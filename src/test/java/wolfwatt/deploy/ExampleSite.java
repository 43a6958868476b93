package wolfwatt.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import wolfwatt.Peers;

/** config/example.yaml, moved to free ports. */
record ExampleSite(Path file, int httpPort) {
  static ExampleSite in(Path folder) throws IOException {
    String text = Files.readString(Path.of("config/example.yaml"));
    for (String port : List.of("1502", "4840", "1883")) {
      text = text.replace(":" + port + "\"", ":" + Peers.freePort() + "\"");
    }
    int httpPort = Peers.freePort();
    text += "http: {listen: \"127.0.0.1:" + httpPort + "\"}\n";
    return new ExampleSite(Files.writeString(folder.resolve("site.yaml"), text), httpPort);
  }

  String metrics() {
    return Loopback.get(httpPort, "/metrics");
  }
}
