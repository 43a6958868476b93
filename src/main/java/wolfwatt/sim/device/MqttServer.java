package wolfwatt.sim.device;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.LinkException;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.field.mqtt.MqttAddress.Command;
import wolfwatt.field.mqtt.MqttAddress.State;
import wolfwatt.field.mqtt.MqttEndpoint;
import wolfwatt.field.mqtt.MqttSession;
import wolfwatt.input.BadInputException;

/** A broker on loopback, and the simulated devices that report to it and obey it. */
public final class MqttServer implements DeviceServer {
  /** So long that a busy machine does not look like a dead broker. */
  private static final Duration PATIENT_TIMEOUT = Duration.ofSeconds(30);

  private static final int MOST_ATTEMPTS = 4;
  private static final String GARBAGE = "{\"\u0007~";

  private interface Exchange {
    void run() throws LinkException;
  }

  private final MqttBroker broker;
  private final MqttEndpoint endpoint;
  private final Terminals terminals;
  private final List<Point> commands;
  private final Map<String, Map<State, List<Point>>> reportsByTopic = new LinkedHashMap<>();
  private final MqttSession devices;
  private volatile boolean garbled;

  private MqttServer(
      MqttEndpoint wanted, MqttBroker broker, List<Point> points, Terminals terminals)
      throws LinkException {
    this.broker = broker;
    this.terminals = terminals;
    endpoint = moved(wanted, wanted.host(), broker.gate().port(), wanted.timeout());
    commands = points.stream().filter(point -> point.address() instanceof Command).toList();
    for (Point point : points) {
      if (point.readBack().orElse(point.address()) instanceof State state) {
        reportsByTopic
            .computeIfAbsent(state.topic(), topic -> new LinkedHashMap<>())
            .computeIfAbsent(state, address -> new ArrayList<>())
            .add(point);
      }
    }
    devices = join();
  }

  /** Moquette can hang up on a subscription that comes right after it has let a client in. */
  private MqttSession join() throws LinkException {
    List<String> topics =
        commands.stream().map(point -> ((Command) point.address()).topic()).distinct().toList();
    for (int attempt = 1; ; attempt++) {
      try {
        MqttSession session = MqttSession.connect(broker.backDoor(PATIENT_TIMEOUT), this::obey);
        session.subscribe(topics, 1);
        return session;
      } catch (LinkException e) {
        if (attempt == MOST_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Serves points on loopback. */
  public static MqttServer serve(Endpoint endpoint, List<Point> points, Terminals terminals) {
    return serve(endpoint, points, terminals, Exposure.NONE);
  }

  /**
   * Serves points at an endpoint's own address, for any login. Port 0 takes a free one; connections
   * may share a port, and are then impaired together.
   *
   * @throws BadInputException if the address needs TLS, is taken, or is neither loopback nor
   *     exposed
   */
  public static MqttServer serve(
      Endpoint endpoint, List<Point> points, Terminals terminals, Exposure exposure) {
    MqttEndpoint wanted = (MqttEndpoint) endpoint;
    exposure.require(wanted, wanted.host());
    if (wanted.tls().isPresent()) {
      throw new BadInputException(
          wanted.describe(), "a simulated broker has no TLS: write tcp:// in place of ssl://");
    }
    MqttBroker broker;
    try {
      broker = MqttBroker.acquire(wanted.host(), wanted.port());
    } catch (IOException e) {
      throw new BadInputException(wanted.describe(), "cannot be served: " + e.getMessage());
    }
    try {
      return new MqttServer(wanted, broker, points, terminals);
    } catch (LinkException e) {
      broker.release();
      throw failure(e);
    }
  }

  /** A broker on a free port. */
  public static Endpoint loopback() {
    return MqttEndpoint.plain("127.0.0.1", 0, PATIENT_TIMEOUT);
  }

  /** What to serve in place of a real broker: a free port, with neither TLS nor a login. */
  public static Endpoint standIn(Endpoint real) {
    return moved((MqttEndpoint) real, "127.0.0.1", 0, PATIENT_TIMEOUT);
  }

  /** An address for a point that has none. */
  public static Address address(String asset, Role role) {
    return role.isWritten()
        ? Command.of(asset + "/set/" + role.key())
        : State.of(asset + "/state", "/" + role.key());
  }

  /** An address for a forecast, to be offered as a {@link Payload.Document}. */
  public static Address forecastAddress() {
    return State.of("site/forecast", "");
  }

  @Override
  public Endpoint endpoint() {
    return endpoint;
  }

  @Override
  public void update() {
    Map<String, byte[]> payloads = new LinkedHashMap<>();
    reportsByTopic.forEach(
        (topic, points) -> {
          Map<State, Double> values = new LinkedHashMap<>();
          points.forEach((address, sharing) -> values.put(address, shownBy(sharing)));
          payloads.put(
              topic,
              (garbled ? GARBAGE : MqttPayloads.report(values)).getBytes(StandardCharsets.UTF_8));
        });
    retain(payloads);
  }

  @Override
  public void settle() {
    if (!commands.isEmpty()) {
      exchange(devices::catchUp);
    }
  }

  @Override
  public void offer(Address address, Payload forecast) {
    retain(Map.of(((State) address).topic(), ((Payload.Document) forecast).bytes()));
  }

  @Override
  public void impair(LinkCondition condition) {
    garbled = condition.kind() == LinkCondition.Kind.GARBLED;
    broker.gate().impair(condition);
  }

  @Override
  public void close() {
    devices.close();
    broker.release();
  }

  private void obey(String topic, byte[] payload, boolean retained) {
    for (Point point : commands) {
      Command address = (Command) point.address();
      if (address.topic().equals(topic)) {
        MqttPayloads.command(address, new String(payload, StandardCharsets.UTF_8))
            .ifPresent(raw -> terminals.write(point, raw));
      }
    }
  }

  /** Retained, so that a lock-step client sees the present even if it has only just subscribed. */
  private void retain(Map<String, byte[]> payloads) {
    exchange(
        () -> {
          for (Map.Entry<String, byte[]> payload : payloads.entrySet()) {
            devices.publish(payload.getKey(), payload.getValue(), 1, true);
          }
          // Moquette acknowledges a message before it retains it.
          devices.roundTrip();
        });
  }

  /** Flags may share a status word, each with its own bit. */
  private double shownBy(List<Point> sharing) {
    return sharing.stream()
        .mapToDouble(terminals::read)
        .reduce((a, b) -> a == b || Double.isNaN(a) ? a : (double) ((long) a | (long) b))
        .orElseThrow();
  }

  private synchronized void exchange(Exchange exchange) {
    try {
      exchange.run();
    } catch (LinkException e) {
      throw failure(e);
    }
  }

  private static IllegalStateException failure(LinkException cause) {
    return new IllegalStateException("the simulated broker failed: " + cause.getMessage(), cause);
  }

  private static MqttEndpoint moved(MqttEndpoint like, String host, int port, Duration timeout) {
    return new MqttEndpoint(
        host,
        port,
        Optional.empty(),
        Optional.empty(),
        like.clientId(),
        like.publishes(),
        like.prefix(),
        timeout);
  }
}
