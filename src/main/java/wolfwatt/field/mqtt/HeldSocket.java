package wolfwatt.field.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.Optional;
import javax.net.SocketFactory;
import javax.net.ssl.SSLSocketFactory;
import org.slf4j.LoggerFactory;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;

/**
 * The socket of one session, made here because Paho has no way to turn Nagle's algorithm off or to
 * discard what the kernel has yet to send.
 */
final class HeldSocket {
  private final Socket socket;
  private final boolean secure;

  HeldSocket(Optional<MqttTls> tls) throws LinkException {
    secure = tls.isPresent();
    try {
      socket =
          tls.isPresent() ? tls.get().context().getSocketFactory().createSocket() : new Socket();
      socket.setTcpNoDelay(true);
    } catch (IOException e) {
      throw new LinkException(Quality.UNREACHABLE, "no socket can be opened: " + e.getMessage());
    }
  }

  /** Paho tells a secure connection by its factory's type, and asks for one unconnected socket. */
  SocketFactory factory() {
    return secure ? new Secure() : new Plain();
  }

  /** Resets the connection, so that nothing still in the send buffer arrives later. */
  void abort() {
    try (socket) {
      socket.setSoLinger(true, 0);
    } catch (IOException alreadyClosed) {
      LoggerFactory.getLogger(HeldSocket.class).trace("The socket was closed", alreadyClosed);
    }
  }

  private static Socket unsupported() throws SocketException {
    throw new SocketException("only an unconnected socket is on offer");
  }

  private final class Plain extends SocketFactory {
    @Override
    public Socket createSocket() {
      return socket;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
      return unsupported();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
      return unsupported();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress from, int fromPort)
        throws IOException {
      return unsupported();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort)
        throws IOException {
      return unsupported();
    }
  }

  private final class Secure extends SSLSocketFactory {
    @Override
    public String[] getDefaultCipherSuites() {
      return new String[0];
    }

    @Override
    public String[] getSupportedCipherSuites() {
      return new String[0];
    }

    @Override
    public Socket createSocket(Socket under, String host, int port, boolean closes)
        throws IOException {
      return unsupported();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort)
        throws IOException {
      return unsupported();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress from, int fromPort)
        throws IOException {
      return unsupported();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
      return unsupported();
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
      return unsupported();
    }

    @Override
    public Socket createSocket() {
      return socket;
    }
  }
}
