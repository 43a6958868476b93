package wolfwatt.field.mqtt;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Payload;
import wolfwatt.field.Publisher;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.mqtt.MqttAddress.Command;
import wolfwatt.field.mqtt.MqttAddress.State;

/** A broker as a link. Whichever call finds it disconnected connects and subscribes afresh. */
final class MqttLink implements Link, Publisher {
  private static final String ONLINE = "online";

  private final MqttEndpoint broker;
  private final LinkContext context;
  private final String prefix;
  private final Inbox inbox;
  private final Set<String> subscribed = new HashSet<>();
  private final Set<String> refused = new HashSet<>();

  /** Sent again on each connect, since a broker may lose what it retained. */
  private final Map<String, String> reports = new LinkedHashMap<>(Map.of(ONLINE, "true"));

  private @Nullable MqttSession session;
  private long sessions;

  MqttLink(MqttEndpoint broker, LinkContext context) {
    this.broker = broker;
    this.context = context;
    prefix =
        broker
            .prefix()
            .orElse("wolfwatt/" + context.siteName().replaceAll("[^\\p{L}\\p{N}_.-]+", "-"));
    inbox = new Inbox(context);
  }

  @Override
  public List<Reading> read(List<Address> addresses) throws LinkException {
    List<State> states = addresses.stream().map(State.class::cast).toList();
    for (State state : states) {
      // Subscribing again makes the broker repeat what it retains.
      if (inbox.watch(state)) {
        subscribed.remove(state.topic());
      }
    }
    // A clean session gains nothing from QoS 1, at which Moquette drops the retained flag.
    listenTo(states.stream().map(State::topic).toList(), context.lockStep() ? 1 : 0);
    return states.stream()
        .map(
            state ->
                refused.contains(state.topic())
                    ? Reading.bad(
                        Quality.REFUSED, context.clock().nanos(), "", refusal(state.topic()))
                    : inbox.reading(state))
        .toList();
  }

  @Override
  public Optional<Payload> fetch(Address address) throws LinkException {
    String topic = ((State) address).topic();
    if (inbox.watchDocument(topic)) {
      subscribed.remove(topic);
    }
    listenTo(List.of(topic), 1);
    if (refused.contains(topic)) {
      throw new LinkException(Quality.REFUSED, refusal(topic));
    }
    return inbox.document(topic);
  }

  @Override
  public void write(Address address, double value) throws LinkException {
    if (!context.mayWrite()) {
      throw new LinkException(Quality.REFUSED, "this connection only reads");
    }
    Command command = (Command) address;
    String payload = command.template().replace(Command.VALUE, spell(command, value));
    connected().publish(command.topic(), utf8(payload), command.qos(), false);
  }

  @Override
  public boolean publishes() {
    return broker.publishes() && !context.probing();
  }

  @Override
  public void publish(String subtopic, String json) throws LinkException {
    report(connected(), subtopic, json);
    reports.put(subtopic, json);
  }

  @Override
  public long session() {
    return sessions;
  }

  @Override
  public void close() {
    if (session == null) {
      return;
    }
    try (MqttSession last = session) {
      if (publishes() && last.isOpen()) {
        report(last, ONLINE, "false");
      }
    } catch (LinkException e) {
      LoggerFactory.getLogger(MqttLink.class).debug("The will must say goodbye for us", e);
    }
  }

  private void listenTo(List<String> topics, int qos) throws LinkException {
    long before = sessions;
    MqttSession open = connected();
    try {
      listen(open, topics, qos);
    } catch (LinkException e) {
      if (sessions == before || e.quality() != Quality.UNREACHABLE) {
        throw e;
      }
      // Moquette can hang up on a subscription that comes right after it has let a client in.
      listen(connected(), topics, qos);
    }
  }

  private void listen(MqttSession open, List<String> topics, int qos) throws LinkException {
    List<String> fresh =
        topics.stream().filter(topic -> !subscribed.contains(topic)).distinct().toList();
    refused.addAll(open.subscribe(fresh, qos));
    subscribed.addAll(fresh);
    if (context.lockStep()) {
      open.catchUp();
    }
  }

  private MqttSession connected() throws LinkException {
    if (session != null && session.isOpen()) {
      return session;
    }
    close();
    session = null;
    subscribed.clear();
    refused.clear();
    MqttConnectOptions options = new MqttConnectOptions();
    if (publishes()) {
      options.setWill(prefix + "/" + ONLINE, utf8("false"), 1, true);
    }
    // A broker throws out whoever already has the id, which would be the running daemon.
    Optional<String> id =
        broker.clientId().map(given -> context.probing() ? given + "-probe" : given);
    MqttSession open = MqttSession.connect(broker, id, options, inbox);
    session = open;
    sessions++;
    if (publishes()) {
      for (Map.Entry<String, String> last : reports.entrySet()) {
        report(open, last.getKey(), last.getValue());
      }
    }
    return open;
  }

  private void report(MqttSession open, String subtopic, String json) throws LinkException {
    open.publish(prefix + "/" + subtopic, utf8(json), 1, true);
  }

  private static String spell(Command command, double value) throws LinkException {
    if (command.words().isEmpty() && Double.isFinite(value)) {
      return BigDecimal.valueOf(value)
          .setScale(command.decimals(), RoundingMode.HALF_UP)
          .stripTrailingZeros()
          .toPlainString();
    }
    return command.words().entrySet().stream()
        .filter(word -> word.getValue() == value)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow(
            () -> new LinkException(Quality.OUT_OF_RANGE, "the point has no word for " + value));
  }

  private static String refusal(String topic) {
    return "the broker does not let this user subscribe to " + topic;
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
