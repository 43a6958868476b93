package wolfwatt.deploy;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import wolfwatt.Peers;

/** Stands where systemd would: socat, on a Unix datagram socket. */
public final class NotifyListener implements AutoCloseable {
  private final Child socat;
  private final String name;

  /** Listens at a path, or at an abstract name that begins with {@code @}. */
  public NotifyListener(Path folder, String name) {
    this.name = name;
    String address =
        name.startsWith("@") ? "ABSTRACT-RECV:" + name.substring(1) : "UNIX-RECV:" + name;
    socat =
        Child.start(folder, Map.of(), Peers.program("socat"), "-d", "-d", "-u", address, "STDOUT");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> socat.err().contains("starting data transfer"));
  }

  public Map<String, String> environment() {
    return Map.of("NOTIFY_SOCKET", name);
  }

  public List<String> lines() {
    return socat.out().lines().toList();
  }

  @Override
  public void close() {
    socat.close();
  }
}
