package wolfwatt.field.mqtt;

import java.time.Duration;
import java.util.Optional;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.Protocol;
import wolfwatt.input.Secret;

/**
 * A broker.
 *
 * @param clientId a random one when empty
 * @param publishes whether the daemon's status and plan go to this broker
 * @param prefix where they go; {@code wolfwatt/<site name>} when empty
 */
public record MqttEndpoint(
    String host,
    int port,
    Optional<MqttTls> tls,
    Optional<Login> login,
    Optional<String> clientId,
    boolean publishes,
    Optional<String> prefix,
    Duration timeout)
    implements Endpoint {

  /** A user name, and a password that may be empty. */
  public record Login(String username, Secret password) {}

  /** A broker that needs neither TLS nor a login. */
  public static MqttEndpoint plain(String host, int port, Duration timeout) {
    return new MqttEndpoint(
        host,
        port,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        true,
        Optional.empty(),
        timeout);
  }

  public boolean isLoopback() {
    return host.matches("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
  }

  @Override
  public Protocol protocol() {
    return Protocol.MQTT;
  }

  @Override
  public String describe() {
    return (tls.isPresent() ? "ssl://" : "tcp://") + host + ":" + port;
  }

  @Override
  public Link open(LinkContext context) {
    return new MqttLink(this, context);
  }
}
