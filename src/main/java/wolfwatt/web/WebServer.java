package wolfwatt.web;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import wolfwatt.status.OperatorDesk;

/** The page, the API and the metrics, on one port. */
public final class WebServer implements AutoCloseable {
  private static final int BACKLOG = 128;

  static {
    // The JDK's server takes its limits only from properties. A user's own -D flags stand.
    Map.of(
            "sun.net.httpserver.nodelay", "true",
            "sun.net.httpserver.maxReqTime", "30",
            "sun.net.httpserver.maxRspTime", "60",
            "sun.net.httpserver.maxReqHeaderSize", "32768",
            "jdk.httpserver.maxConnections", "512")
        .forEach(System.getProperties()::putIfAbsent);
  }

  private final Workers workers = new Workers();
  private final Router router;
  private volatile HttpSettings settings;
  private volatile HttpServer server;

  /** Starts to serve. */
  public WebServer(HttpSettings settings, OperatorDesk desk) throws IOException {
    this.settings = settings;
    router = new Router(routes(desk), workers, () -> this.settings);
    server = listen(settings.host(), settings.port());
  }

  static List<Route> routes(OperatorDesk desk) {
    return Stream.of(new StatusRoutes(desk).all(), new OverrideRoutes(desk).all(), FileRoutes.all())
        .flatMap(List::stream)
        .toList();
  }

  /** Where a client on this machine finds the page. It ends in a slash. */
  public URI address() {
    InetSocketAddress bound = server.getAddress();
    String host = bound.getAddress().isAnyLocalAddress() ? "127.0.0.1" : settings.host();
    return URI.create("http://" + authority(host, bound.getPort()) + "/");
  }

  /** Takes up changed settings. If their address cannot be had, the old ones stay in force. */
  public synchronized void reconfigure(HttpSettings changed) throws IOException {
    if (!changed.host().equals(settings.host()) || changed.port() != settings.port()) {
      // The old address goes first, since the new one may overlap it.
      int port = server.getAddress().getPort();
      server.stop(0);
      try {
        server = listen(changed.host(), changed.port());
      } catch (IOException e) {
        server = listen(settings.host(), port);
        throw e;
      }
    }
    settings = changed;
  }

  @Override
  public synchronized void close() {
    server.stop(0);
    workers.close();
  }

  private HttpServer listen(String host, int port) throws IOException {
    HttpServer listening;
    try {
      listening = HttpServer.create(new InetSocketAddress(host, port), BACKLOG);
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on "
              + authority(host, port)
              + ": "
              + e.getMessage()
              + "; change http.listen",
          e);
    }
    listening.createContext("/", router);
    listening.setExecutor(workers);
    listening.start();
    return listening;
  }

  private static String authority(String host, int port) {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
