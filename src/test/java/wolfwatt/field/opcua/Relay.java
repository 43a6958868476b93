package wolfwatt.field.opcua;

import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** A tunnel on loopback that can hold back what clients send, and deliver it much later. */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Tunnel> tunnels = new CopyOnWriteArrayList<>();
  private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
  private final int serverPort;
  private volatile byte @Nullable [] trap;
  private volatile boolean refusing;

  Relay(int serverPort) throws IOException {
    this.serverPort = serverPort;
    start(
        () -> {
          while (true) {
            Socket client = listener.accept();
            if (refusing) {
              client.close();
            } else {
              tunnels.add(new Tunnel(client));
            }
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Stalls the connection that next carries this value, from that message on. */
  void stallAt(double value) {
    trap = wire(value);
  }

  /** Stalls the present connections. New ones work. */
  void stall() {
    tunnels.forEach(tunnel -> tunnel.stalled = true);
  }

  /** Hangs up on clients, which the server does not notice, and takes no new ones. */
  void cut() throws IOException {
    refusing = true;
    for (Tunnel tunnel : tunnels) {
      tunnel.client.close();
    }
  }

  void mend() {
    refusing = false;
  }

  /** Delivers what was held back, and waits until the server has reacted to it. */
  void deliverLate() throws IOException {
    for (Tunnel tunnel : tunnels) {
      if (tunnel.held.size() > 0) {
        int replies = tunnel.replies;
        tunnel.server.getOutputStream().write(tunnel.held.toByteArray());
        await()
            .atMost(Links.PATIENT)
            .until(() -> tunnel.replies > replies || tunnel.server.isClosed());
      }
    }
  }

  boolean hasHeard(double value) {
    return contains(heard.toByteArray(), wire(value));
  }

  boolean hasHeard(String text) {
    return contains(heard.toByteArray(), text.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Tunnel tunnel : tunnels) {
      tunnel.client.close();
      tunnel.server.close();
    }
  }

  private static byte[] wire(double value) {
    return ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(value).array();
  }

  private static boolean contains(byte[] bytes, byte[] part) {
    return new String(bytes, StandardCharsets.ISO_8859_1)
        .contains(new String(part, StandardCharsets.ISO_8859_1));
  }

  private static void start(Callable<?> untilClosed) {
    Thread thread = new Thread(new FutureTask<>(untilClosed), "relay");
    thread.setDaemon(true);
    thread.start();
  }

  private final class Tunnel {
    final Socket client;
    final Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
    final ByteArrayOutputStream held = new ByteArrayOutputStream();
    volatile boolean stalled;
    volatile int replies;

    Tunnel(Socket client) throws IOException {
      this.client = client;
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      start(this::carryRequests);
      start(this::carryReplies);
    }

    private Void carryRequests() throws IOException {
      while (true) {
        byte[] message = message(client);
        heard.write(message);
        byte[] awaited = trap;
        if (awaited != null && contains(message, awaited)) {
          trap = null;
          stalled = true;
        }
        (stalled ? held : server.getOutputStream()).write(message);
      }
    }

    private Void carryReplies() throws IOException {
      try (server;
          client) {
        while (true) {
          byte[] message = message(server);
          replies++;
          if (!stalled) {
            client.getOutputStream().write(message);
          }
        }
      }
    }

    /** An OPC UA message has its length in bytes 4 to 7. */
    private static byte[] message(Socket from) throws IOException {
      DataInputStream in = new DataInputStream(from.getInputStream());
      byte[] header = new byte[8];
      in.readFully(header);
      byte[] message =
          Arrays.copyOf(header, ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(4));
      in.readFully(message, 8, message.length - 8);
      return message;
    }
  }
}
