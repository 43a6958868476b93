package wolfwatt.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Protocol;
import wolfwatt.field.opcua.Login;
import wolfwatt.field.opcua.OpcUaAddress;
import wolfwatt.field.opcua.OpcUaEndpoint;
import wolfwatt.input.Entry;
import wolfwatt.input.Section;

/** The keys of an OPC UA connection, and of the points and forecasts on it. */
final class OpcUaReader implements ProtocolReader {
  private static final int DEFAULT_PORT = 4840;
  private static final List<SecurityPolicy> POLICIES =
      List.of(
          SecurityPolicy.Basic256Sha256,
          SecurityPolicy.Aes128_Sha256_RsaOaep,
          SecurityPolicy.Aes256_Sha256_RsaPss,
          SecurityPolicy.None);
  private static final List<MessageSecurityMode> MODES =
      List.of(MessageSecurityMode.SignAndEncrypt, MessageSecurityMode.Sign);

  @Override
  public Protocol protocol() {
    return Protocol.OPCUA;
  }

  @Override
  public Endpoint endpoint(Section connection) {
    SecurityPolicy policy = oneOf(connection.get("security"), POLICIES);
    Entry modeEntry = connection.get("security_mode");
    MessageSecurityMode mode = oneOf(modeEntry, MODES);
    if (policy == SecurityPolicy.None && modeEntry.isPresent()) {
      modeEntry.reject("security_mode has no meaning with `security: None`");
    }
    return new OpcUaEndpoint(
        url(connection.get("opcua")),
        policy,
        policy == SecurityPolicy.None ? MessageSecurityMode.None : mode,
        login(connection),
        connection
            .get("timeout")
            .duration(Duration.ofMillis(100), Duration.ofMinutes(1), OpcUaEndpoint.DEFAULT_TIMEOUT),
        connection
            .get("sample_every")
            .duration(
                Duration.ofMillis(50), Duration.ofMinutes(1), OpcUaEndpoint.DEFAULT_SAMPLE_EVERY));
  }

  @Override
  public Address address(Section point, Use use) {
    ExpandedNodeId node = node(point.get("node"));
    if (use != Use.FORECAST) {
      return OpcUaAddress.of(node);
    }
    Optional<ExpandedNodeId> startNode = point.get("start_node").optional(OpcUaReader::node);
    Entry step = point.get("step");
    if (startNode.isPresent() != step.isPresent()) {
      point.reject(
          "start_node and step go together; without them, the array itself begins with its start time and step");
    }
    Duration length = step.duration(Duration.ofSeconds(1), Duration.ofDays(1), Duration.ofHours(1));
    return new OpcUaAddress(node, startNode.map(start -> new OpcUaAddress.Timing(start, length)));
  }

  private static ExpandedNodeId node(Entry entry) {
    return entry.parsed(
        "a node id such as \"ns=2;s=Power\", \"ns=3;i=1001\" or \"nsu=urn:plc;s=Power\"",
        OpcUaAddress::parseNode,
        ExpandedNodeId.NULL_VALUE);
  }

  private static URI url(Entry entry) {
    URI standIn = URI.create("opc.tcp://127.0.0.1:" + DEFAULT_PORT);
    // Checked first, because the usual message would repeat the password.
    if (entry.text().contains("@")) {
      entry.reject("opcua must not hold a login: use the keys username and password");
      return standIn;
    }
    return entry.parsed("an address such as " + standIn, OpcUaReader::parseUrl, standIn);
  }

  private static Optional<URI> parseUrl(String text) {
    try {
      URI url = new URI(text.strip().replace(" ", "%20"));
      int port = url.getPort() < 0 ? DEFAULT_PORT : url.getPort();
      boolean valid =
          "opc.tcp".equalsIgnoreCase(url.getScheme())
              && url.getHost() != null
              && port <= 65_535
              && url.getQuery() == null
              && url.getFragment() == null;
      return valid
          ? Optional.of(new URI("opc.tcp://" + url.getHost() + ":" + port + url.getRawPath()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private static Login login(Section connection) {
    Entry username = connection.get("username");
    Entry password = connection.get("password");
    Entry certificate = connection.get("user_certificate");
    Entry key = connection.get("user_key");
    boolean mayBeClear = connection.get("allow_clear_password").flag(false);
    boolean byCertificate = certificate.isPresent() || key.isPresent();
    if (username.isPresent() || password.isPresent()) {
      if (byCertificate) {
        connection.reject(
            "log in with username and password, or with user_certificate and user_key, not both");
      }
      return new Login.Password(username.secret().reveal(), password.secret(), mayBeClear);
    }
    return byCertificate
        ? new Login.UserCertificate(certificate.path(), key.path())
        : new Login.Anonymous();
  }

  /** OPC UA's own names, however they are cased or joined. The first is the default. */
  private static <E extends Enum<E>> E oneOf(Entry entry, List<E> choices) {
    if (!entry.isPresent()) {
      return choices.get(0);
    }
    return entry.parsed(
        "one of " + choices.stream().map(Enum::name).collect(Collectors.joining(", ")),
        text ->
            choices.stream()
                .filter(choice -> letters(choice.name()).equalsIgnoreCase(letters(text)))
                .findFirst(),
        choices.get(0));
  }

  private static String letters(String name) {
    return name.replaceAll("[-_ ]", "");
  }
}
