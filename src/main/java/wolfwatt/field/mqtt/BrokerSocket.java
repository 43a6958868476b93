package wolfwatt.field.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import wolfwatt.field.LinkException;

/**
 * The socket of one session. Paho's own has no way to turn Nagle's algorithm off, to discard what
 * the kernel has yet to send, or to bound a message.
 */
final class BrokerSocket implements NetworkModule {
  private final MqttEndpoint broker;
  private final @Nullable SSLContext tls;
  private final Socket tcp = new Socket();
  private final FirstWord firstWord = new FirstWord();
  private volatile Socket top = tcp;

  BrokerSocket(MqttEndpoint broker) throws LinkException {
    this.broker = broker;
    tls = broker.tls().isPresent() ? broker.tls().get().context() : null;
  }

  /** A client that connects through this socket, whatever address it is given. */
  MqttAsyncClient client(String id) throws MqttException {
    return new MqttAsyncClient("tcp://unused", id, new MemoryPersistence()) {
      @Override
      protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
        return new NetworkModule[] {BrokerSocket.this};
      }
    };
  }

  /** Has no time-out of its own: whoever waits for it calls {@link #abort}. */
  @Override
  public void start() throws IOException {
    String host = broker.host().replaceAll("[\\[\\]]", "");
    tcp.setTcpNoDelay(true);
    tcp.connect(new InetSocketAddress(host, broker.port()));
    if (tls != null) {
      SSLSocket secure =
          (SSLSocket) tls.getSocketFactory().createSocket(tcp, host, broker.port(), true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      secure.startHandshake();
      top = secure;
    }
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return new BoundedPackets(firstWord.awaitedBy(top.getInputStream()));
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return firstWord.noticedIn(top.getOutputStream());
  }

  @Override
  public String getServerURI() {
    return broker.describe();
  }

  /** Paho stops a socket that it has given up on, too, as after a missed keep-alive. */
  @Override
  public void stop() {
    abort();
  }

  /** Resets the connection, so that nothing still in the send buffer arrives later. */
  void abort() {
    try (tcp) {
      tcp.setSoLinger(true, 0);
    } catch (IOException alreadyClosed) {
      LoggerFactory.getLogger(BrokerSocket.class).trace("The socket was closed", alreadyClosed);
    }
  }
}
