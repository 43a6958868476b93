package wolfwatt.field.opcua;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Reading;
import wolfwatt.input.Secret;
import wolfwatt.sim.device.OpcUaSimulator;
import wolfwatt.time.SiteClock;

/** Endpoints, addresses and links for tests. */
final class Links {
  static final Duration PATIENT = Duration.ofSeconds(20);
  static final Login ANONYMOUS = new Login.Anonymous();
  static final Login EMS = new Login.Password("ems", new Secret("open sesame"), false);

  private Links() {}

  static OpcUaAddress node(String id) {
    return OpcUaAddress.of(OpcUaAddress.parseNode(id).orElseThrow());
  }

  static OpcUaEndpoint endpoint(int port, MessageSecurityMode mode, Login login) {
    return endpoint(port, mode, login, PATIENT);
  }

  static OpcUaEndpoint endpoint(int port, MessageSecurityMode mode, Login login, Duration timeout) {
    SecurityPolicy policy =
        mode == MessageSecurityMode.None ? SecurityPolicy.None : SecurityPolicy.Basic256Sha256;
    return new OpcUaEndpoint(
        URI.create("opc.tcp://127.0.0.1:" + port),
        policy,
        mode,
        login,
        timeout,
        Duration.ofMillis(100));
  }

  static Link open(Endpoint endpoint, Path stateDir, SiteClock clock, boolean lockStep) {
    return endpoint.open(new LinkContext("plc", "test site", clock, stateDir, true, lockStep));
  }

  static int port(OpcUaSimulator server) {
    return ((OpcUaEndpoint) server.endpoint()).url().getPort();
  }

  static Link live(Endpoint endpoint, Path stateDir) {
    return open(endpoint, stateDir, SiteClock.SYSTEM, false);
  }

  static Reading read(Link link, Address address) throws LinkException {
    return link.read(List.of(address)).get(0);
  }

  static void awaitValue(Link link, Address address, double value) {
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(20))
        .ignoreException(LinkException.class)
        .until(() -> read(link, address).value(), seen -> seen == value);
  }

  /** Does what the message about an untrusted certificate says. */
  static void trustRejected(Path folder) throws IOException {
    try (Stream<Path> rejected = Files.list(folder.resolve("rejected"))) {
      for (Path file : rejected.toList()) {
        Files.move(file, folder.resolve("trusted").resolve(file.getFileName()));
      }
    }
  }
}
