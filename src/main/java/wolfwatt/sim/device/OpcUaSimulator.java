package wolfwatt.sim.device;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.field.opcua.Login;
import wolfwatt.field.opcua.OpcUaAddress;
import wolfwatt.field.opcua.OpcUaEndpoint;

/** A real Milo server in front of the plant's terminals. */
public final class OpcUaSimulator implements DeviceServer {
  private static final String NAMESPACE = "urn:wolfwatt:plant";

  /** Under lock-step a slow machine must slow the run, and never fail a request. */
  private static final Duration PATIENT_TIMEOUT = Duration.ofSeconds(20);

  private final OpcUaEndpoint endpoint;
  private final OpcUaServer server;
  private final OpcUaWire wire;
  private final OpcUaNodes nodes;
  private final AtomicBoolean closed = new AtomicBoolean();

  private OpcUaSimulator(
      OpcUaEndpoint endpoint, OpcUaServer server, OpcUaWire wire, OpcUaNodes nodes) {
    this.endpoint = endpoint;
    this.server = server;
    this.wire = wire;
    this.nodes = nodes;
  }

  /**
   * Serves points at an endpoint's loopback address, with its security and its user.
   *
   * @param endpoint port 0 takes a free one
   * @param stateDir where a secured server keeps its certificate and its trust list
   */
  public static OpcUaSimulator serve(
      Endpoint endpoint, List<Point> points, Terminals terminals, Path stateDir)
      throws IOException {
    return serve(endpoint, points, terminals, stateDir, Exposure.NONE);
  }

  /** The same, also at an address that the user has chosen to expose. */
  public static OpcUaSimulator serve(
      Endpoint endpoint, List<Point> points, Terminals terminals, Path stateDir, Exposure exposure)
      throws IOException {
    OpcUaEndpoint wanted = (OpcUaEndpoint) endpoint;
    String host = wanted.url().getHost();
    exposure.require(wanted, host);
    OpcUaWire wire = new OpcUaWire(new InetSocketAddress(host, wanted.url().getPort()));
    try {
      OpcUaEndpoint bound = wanted.atPort(wire.port());
      OpcUaServer server =
          new OpcUaServer(
              OpcUaServerSettings.of(bound, stateDir).setExecutor(wire.executor()).build(),
              profile -> wire.transport());
      OpcUaNodes nodes = new OpcUaNodes(server, points, terminals);
      nodes.startup();
      nodes.update();
      server.startup().join();
      return new OpcUaSimulator(bound, server, wire, nodes);
    } catch (IOException | RuntimeException e) {
      wire.close();
      throw e;
    }
  }

  /** An endpoint on a free loopback port, without security or a login. */
  public static Endpoint loopback() {
    return unsecured(PATIENT_TIMEOUT, OpcUaEndpoint.DEFAULT_SAMPLE_EVERY);
  }

  /** Like {@link #loopback}, with a real endpoint's timing. Its points keep their addresses. */
  public static Endpoint standIn(Endpoint real) {
    OpcUaEndpoint original = (OpcUaEndpoint) real;
    return unsecured(original.timeout(), original.sampleEvery());
  }

  /** An address for a point that the site file does not wire. */
  public static Address address(String asset, Role role) {
    return OpcUaAddress.of(ExpandedNodeId.of(NAMESPACE, asset + "." + role.key()));
  }

  /** An address that can be offered a document or a block. */
  public static Address forecastAddress(String name) {
    return OpcUaAddress.of(ExpandedNodeId.of(NAMESPACE, "forecast/" + name));
  }

  @Override
  public Endpoint endpoint() {
    return endpoint;
  }

  @Override
  public void update() {
    nodes.update();
  }

  /** There is nothing to wait for: a write is answered only after the terminals have it. */
  @Override
  public void settle() {}

  @Override
  public void offer(Address address, Payload forecast) {
    nodes.offer((OpcUaAddress) address, forecast);
  }

  @Override
  public void impair(LinkCondition condition) {
    wire.impair(condition);
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      wire.impair(new LinkCondition(LinkCondition.Kind.DOWN, Duration.ZERO));
      server.shutdown().join();
      nodes.shutdown();
      wire.close();
    }
  }

  private static Endpoint unsecured(Duration timeout, Duration sampleEvery) {
    return new OpcUaEndpoint(
        URI.create("opc.tcp://127.0.0.1:0"),
        SecurityPolicy.None,
        MessageSecurityMode.None,
        new Login.Anonymous(),
        timeout,
        sampleEvery);
  }
}
