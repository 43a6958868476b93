package wolfwatt.config;

import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Protocol;
import wolfwatt.field.mqtt.MqttAddress.Command;
import wolfwatt.field.mqtt.MqttAddress.State;
import wolfwatt.field.mqtt.MqttEndpoint;
import wolfwatt.field.mqtt.MqttTls;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Secret;
import wolfwatt.input.Section;

/** MQTT connections and addresses. */
final class MqttReader implements ProtocolReader {
  private record Url(boolean secure, String host, int port) {}

  private static final Pattern URL =
      Pattern.compile(
          "(?:tcp|mqtt|(ssl|tls|mqtts))://([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?/?");
  private static final Url STAND_IN = new Url(false, "127.0.0.1", 1883);
  private static final Pattern TOPIC =
      Pattern.compile("[^+#\\p{C}\\x{10000}-\\x{10FFFF}\\uFDD0-\\uFDDF]{1,1000}");
  private static final Pattern POINTER = Pattern.compile("/(?!.*~(?![01])).{0,1000}");

  private final Set<String> brokersWithReports = new HashSet<>();
  private final Set<String> clients = new HashSet<>();

  @Override
  public Protocol protocol() {
    return Protocol.MQTT;
  }

  @Override
  public Endpoint endpoint(Section connection) {
    Url url = url(connection.get("mqtt"));
    String broker = url.host() + ":" + url.port();
    Optional<String> clientId = connection.get("client_id").optional(Entry::text);
    if (clientId.isPresent() && !clients.add(broker + " " + clientId.get())) {
      connection
          .get("client_id")
          .reject(
              "another connection to this broker has this client_id; they would throw each other out");
    }
    Optional<String> prefix =
        connection.get("prefix").optional(entry -> topic(entry).replaceFirst("/+$", ""));
    boolean publishes =
        connection.get("publish").flag(prefix.isPresent() || !brokersWithReports.contains(broker));
    brokersWithReports.add(broker);
    MqttEndpoint endpoint =
        new MqttEndpoint(
            url.host(),
            url.port(),
            tls(connection, url.secure()),
            login(connection),
            clientId,
            publishes,
            prefix,
            connection
                .get("timeout")
                .duration(Duration.ofMillis(100), Duration.ofMinutes(1), Duration.ofSeconds(3)));
    if (connection.get("password").isPresent() && !url.secure() && !endpoint.isLoopback()) {
      connection
          .get("password")
          .warn("without ssl:// this password crosses the network in the clear");
    }
    return endpoint;
  }

  @Override
  public Address address(Section point, Use use) {
    String topic = topic(point.get("topic"));
    return switch (use) {
      case FORECAST -> State.of(topic, "");
      case READ ->
          new State(
              topic,
              pointer(point.get("json")),
              words(point),
              point.get("trust_retained").flag(false));
      case WRITE ->
          new Command(
              topic,
              template(point),
              words(point),
              point.get("decimals").integer(0, Command.MOST_DECIMALS, Command.MOST_DECIMALS),
              point.get("qos").integer(0, 2, 0));
    };
  }

  private static Url url(Entry entry) {
    // Checked first, because the usual message would repeat the password.
    if (entry.text().contains("@")) {
      entry.reject("mqtt must not hold a login: use the keys username and password");
      return STAND_IN;
    }
    return entry.parsed("tcp://host:port or ssl://host:port", MqttReader::parseUrl, STAND_IN);
  }

  private static Optional<Url> parseUrl(String text) {
    Matcher parts = URL.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean secure = parts.group(1) != null;
    int port = parts.group(3) != null ? Integer.parseInt(parts.group(3)) : secure ? 8883 : 1883;
    return port > 0xFFFF ? Optional.empty() : Optional.of(new Url(secure, parts.group(2), port));
  }

  private static Optional<MqttTls> tls(Section connection, boolean secure) {
    Entry ca = connection.get("ca");
    Entry certificate = connection.get("certificate");
    Entry key = connection.get("key");
    Secret keyPassword =
        connection.get("key_password").optional(Entry::secret).orElse(new Secret(""));
    boolean identified = certificate.isPresent() || key.isPresent();
    if (!secure) {
      if (ca.isPresent() || identified) {
        connection
            .get("mqtt")
            .reject("ca, certificate and key are for TLS: write ssl:// in place of tcp://");
      }
      return Optional.empty();
    }
    MqttTls tls =
        new MqttTls(
            ca.optional(Entry::path),
            identified
                ? Optional.of(new MqttTls.Identity(certificate.path(), key.path(), keyPassword))
                : Optional.empty());
    // Only a warning: the file may be checked on a computer that has no keys.
    tls.problem().ifPresent(connection::warn);
    return Optional.of(tls);
  }

  private static Optional<MqttEndpoint.Login> login(Section connection) {
    Entry username = connection.get("username");
    Optional<Secret> password = connection.get("password").optional(Entry::secret);
    return username.isPresent() || password.isPresent()
        ? Optional.of(
            new MqttEndpoint.Login(username.secret().reveal(), password.orElse(new Secret(""))))
        : Optional.empty();
  }

  private static String topic(Entry entry) {
    return entry.parsed(
        "one topic of up to 1000 plain characters, without the wildcards + and #",
        text -> Optional.of(text).filter(TOPIC.asMatchPredicate()),
        "?");
  }

  private static String pointer(Entry entry) {
    return entry.isPresent()
        ? entry.parsed(
            "a JSON pointer such as /power or /phases/0/power",
            text -> Optional.of(text).filter(POINTER.asMatchPredicate()),
            "")
        : "";
  }

  private static String template(Section point) {
    Entry payload = point.get("payload");
    if (payload.isSection()) {
      payload.reject("payload must be text: put single quotes around it");
      return Command.VALUE;
    }
    return payload.isPresent()
        ? payload.parsed(
            "text with " + Command.VALUE + " in it, such as '{\"power\": {value}}'",
            text -> Optional.of(text).filter(given -> given.contains(Command.VALUE)),
            Command.VALUE)
        : Command.VALUE;
  }

  private static Map<String, Double> words(Section point) {
    Map<String, Double> words = new LinkedHashMap<>();
    point
        .get("words")
        .section()
        .entries()
        .forEach((word, value) -> words.put(word, value.number(Range.ANY)));
    return Collections.unmodifiableMap(words);
  }
}
