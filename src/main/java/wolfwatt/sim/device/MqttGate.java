package wolfwatt.sim.device;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The network between clients and the simulated broker, which can be slow or down. */
final class MqttGate implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MqttGate.class);

  private final ServerSocket entrance = new ServerSocket();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private volatile LinkCondition condition = LinkCondition.HEALTHY;

  MqttGate(InetSocketAddress address) throws IOException {
    try {
      entrance.setReuseAddress(true);
      entrance.bind(address);
    } catch (IOException e) {
      entrance.close();
      throw e;
    }
  }

  int port() {
    return entrance.getLocalPort();
  }

  void openTo(InetSocketAddress broker) {
    inBackground(
        () -> {
          while (!entrance.isClosed()) {
            try {
              admit(entrance.accept(), broker);
            } catch (IOException e) {
              LOG.trace("No client was admitted", e);
            }
          }
        });
  }

  synchronized void impair(LinkCondition next) {
    condition = next;
    if (next.kind() == LinkCondition.Kind.DOWN) {
      sockets.forEach(this::drop);
    }
  }

  @Override
  public void close() {
    drop(entrance);
    impair(new LinkCondition(LinkCondition.Kind.DOWN, Duration.ZERO));
  }

  private synchronized void admit(Socket client, InetSocketAddress address) throws IOException {
    if (condition.kind() == LinkCondition.Kind.DOWN) {
      client.close();
      return;
    }
    sockets.add(client);
    Socket broker = new Socket(address.getAddress(), address.getPort());
    sockets.add(broker);
    inBackground(() -> carry(client, broker, false));
    inBackground(() -> carry(broker, client, true));
  }

  private void carry(Socket from, Socket to, boolean replies) {
    byte[] buffer = new byte[16 * 1024];
    try {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      OutputStream out = to.getOutputStream();
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        LinkCondition now = condition;
        if (replies && now.kind() == LinkCondition.Kind.SLOW) {
          Thread.sleep(now.delay().toMillis());
        }
        out.write(buffer, 0, length);
      }
    } catch (IOException | InterruptedException e) {
      LOG.trace("A connection ended", e);
    } finally {
      drop(from);
      drop(to);
    }
  }

  private void drop(Closeable socket) {
    sockets.removeIf(socket::equals);
    try {
      socket.close();
    } catch (IOException e) {
      LOG.trace("A socket would not close", e);
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "sim-mqtt-gate");
    thread.setDaemon(true);
    thread.start();
  }
}
