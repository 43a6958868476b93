package wolfwatt.field.mqtt;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.field.LinkException;

/**
 * One connection to a broker, from connect to loss.
 *
 * <p>It never reconnects, and any failure ends it along with all that it had yet to send: that is
 * how no message outlives its moment. Every call has a time-out.
 */
public final class MqttSession implements AutoCloseable {
  /** Called on Paho's thread, so it must not call the session. */
  public interface Listener {
    void hear(String topic, byte[] payload, boolean retained);
  }

  private interface Call {
    IMqttToken start() throws MqttException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(MqttSession.class);
  private static final int KEEP_ALIVE_SECONDS = 15;
  private static final int REFUSED = 0x80;
  private static final long GOODBYE_MILLIS = 500;

  /** Paho frees a slot some time after it reports a delivery, so its ten can run out. */
  private static final int MAX_IN_FLIGHT = 1000;

  private final MqttEndpoint broker;
  private final BrokerSocket socket;
  private final MqttAsyncClient client;
  private final String echoTopic = "wolfwatt/echo/" + randomName();
  private final Semaphore echoes = new Semaphore(0);
  private boolean hearsEchoes;

  private MqttSession(MqttEndpoint broker, BrokerSocket socket, MqttAsyncClient client) {
    this.broker = broker;
    this.socket = socket;
    this.client = client;
  }

  /** Connects with a random id and no will. */
  public static MqttSession connect(MqttEndpoint broker, Listener listener) throws LinkException {
    return connect(broker, Optional.empty(), new MqttConnectOptions(), listener);
  }

  static MqttSession connect(
      MqttEndpoint broker, Optional<String> clientId, MqttConnectOptions options, Listener listener)
      throws LinkException {
    BrokerSocket socket = new BrokerSocket(broker);
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
    options.setMaxInflight(MAX_IN_FLIGHT);
    broker.login().map(MqttEndpoint.Login::username).ifPresent(options::setUserName);
    broker
        .login()
        .map(login -> login.password().reveal())
        .filter(password -> !password.isEmpty())
        .ifPresent(password -> options.setPassword(password.toCharArray()));
    MqttSession session = null;
    try {
      String id = clientId.orElseGet(() -> "wolfwatt" + randomName());
      session = new MqttSession(broker, socket, socket.client(id));
      session.client.setCallback(session.new Callback(listener));
      session.client.connect(options).waitForCompletion(broker.timeout().toMillis());
      return session;
    } catch (MqttException e) {
      socket.abort();
      if (session != null) {
        session.abort();
      }
      throw MqttFailures.ofConnect(e, broker);
    }
  }

  boolean isOpen() {
    return client.isConnected();
  }

  /** Subscribes, and returns the topics that the broker refused. */
  public Set<String> subscribe(Collection<String> topics, int qos) throws LinkException {
    if (topics.isEmpty()) {
      return Set.of();
    }
    String[] names = topics.toArray(String[]::new);
    int[] levels = new int[names.length];
    Arrays.fill(levels, qos);
    int[] granted = await(() -> client.subscribe(names, levels)).getGrantedQos();
    return IntStream.range(0, Math.min(names.length, granted.length))
        .filter(i -> granted[i] == REFUSED)
        .mapToObj(i -> names[i])
        .collect(Collectors.toSet());
  }

  /** Returns once the broker has the message. */
  public void publish(String topic, byte[] payload, int qos, boolean retained)
      throws LinkException {
    await(() -> client.publish(topic, payload, qos, retained));
    if (qos == 0) {
      roundTrip();
    }
  }

  /** Returns once the broker has dealt with all that was sent: it answers requests in order. */
  public void roundTrip() throws LinkException {
    await(() -> client.unsubscribe(echoTopic + "/none"));
  }

  /** Returns once the listener has heard all that the broker had accepted before this call. */
  public void catchUp() throws LinkException {
    if (!hearsEchoes) {
      hearsEchoes = subscribe(List.of(echoTopic), 1).isEmpty();
    }
    publish(echoTopic, new byte[] {'.'}, 1, false);
    try {
      if (echoes.tryAcquire(broker.timeout().toNanos(), TimeUnit.NANOSECONDS) && isOpen()) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    abort();
    throw MqttFailures.timeout(broker);
  }

  @Override
  public void close() {
    try {
      client.disconnect(0).waitForCompletion(GOODBYE_MILLIS);
    } catch (MqttException e) {
      LOG.trace("No goodbye reached the broker", e);
    }
    abort();
  }

  private IMqttToken await(Call call) throws LinkException {
    try {
      IMqttToken token = call.start();
      token.waitForCompletion(broker.timeout().toMillis());
      return token;
    } catch (MqttException e) {
      abort();
      throw MqttFailures.ofCall(e, broker);
    }
  }

  private void abort() {
    socket.abort();
    try {
      if (client.isConnected()) {
        client.disconnectForcibly(0, 0, false);
      }
      client.close();
    } catch (MqttException e) {
      LOG.trace("The client will end with its socket", e);
    }
  }

  private static String randomName() {
    return String.format(Locale.ROOT, "%012x", ThreadLocalRandom.current().nextLong(1L << 48));
  }

  private final class Callback implements MqttCallback {
    private final Listener listener;

    Callback(Listener listener) {
      this.listener = listener;
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
      if (topic.equals(echoTopic)) {
        echoes.release();
        return;
      }
      try {
        listener.hear(topic, message.getPayload(), message.isRetained());
      } catch (RuntimeException e) {
        // Paho would drop the connection, and with it every other topic.
        LOG.warn("A message on {} was dropped: {}", topic, e.toString());
      }
    }

    @Override
    public void connectionLost(Throwable cause) {
      LOG.debug("The connection to {} was lost", broker.describe(), cause);
      echoes.release();
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
  }
}
