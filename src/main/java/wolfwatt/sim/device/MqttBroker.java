package wolfwatt.sim.device;

import io.moquette.BrokerConstants;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import wolfwatt.field.mqtt.MqttEndpoint;

/** An embedded Moquette behind a gate. Connections that name the same address share one. */
final class MqttBroker {
  private static final String LOOPBACK = InetAddress.getLoopbackAddress().getHostAddress();
  private static final int MAX_MESSAGE_BYTES = 16 * 1024 * 1024;
  private static final Map<InetSocketAddress, MqttBroker> RUNNING = new HashMap<>();

  private final Server moquette = new Server();
  private final MqttGate gate;
  private final int brokerPort;
  private int users;

  private MqttBroker(InetSocketAddress address) throws IOException {
    gate = new MqttGate(address);
    brokerPort = freePort();
    Properties settings = new Properties();
    settings.setProperty(IConfig.HOST_PROPERTY_NAME, LOOPBACK);
    settings.setProperty(IConfig.PORT_PROPERTY_NAME, String.valueOf(brokerPort));
    settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
    settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
    settings.setProperty(IConfig.BUFFER_FLUSH_MS_PROPERTY_NAME, "0");
    settings.setProperty(IConfig.NETTY_MAX_BYTES_PROPERTY_NAME, String.valueOf(MAX_MESSAGE_BYTES));
    settings.setProperty(BrokerConstants.ALLOW_ZERO_BYTE_CLIENT_ID_PROPERTY_NAME, "true");
    moquette.startServer(new MemoryConfig(settings));
    gate.openTo(new InetSocketAddress(InetAddress.getLoopbackAddress(), brokerPort));
  }

  /** Moquette could choose one, but asking it which races with the thread that notes it down. */
  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }

  static MqttBroker acquire(String host, int port) throws IOException {
    synchronized (RUNNING) {
      MqttBroker broker = RUNNING.get(new InetSocketAddress(host, port));
      if (broker == null) {
        broker = new MqttBroker(new InetSocketAddress(host, port));
        RUNNING.put(new InetSocketAddress(host, broker.gate.port()), broker);
      }
      broker.users++;
      return broker;
    }
  }

  MqttGate gate() {
    return gate;
  }

  /** The way in for simulated devices, which no impairment touches. */
  MqttEndpoint backDoor(Duration timeout) {
    return MqttEndpoint.plain(LOOPBACK, brokerPort, timeout);
  }

  void release() {
    synchronized (RUNNING) {
      if (--users > 0) {
        return;
      }
      RUNNING.values().remove(this);
      gate.close();
    }
    // Netty takes two seconds to stop, and with the gate shut nobody need wait for that.
    Thread stopper = new Thread(moquette::stopServer, "sim-mqtt-stop");
    stopper.setDaemon(true);
    stopper.start();
  }
}
