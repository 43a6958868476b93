package wolfwatt.field.opcua;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Offer;
import wolfwatt.field.Payload;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;

/** The driver for one OPC UA server. A lost connection takes all that was pending with it. */
final class OpcUaLink implements Link {
  /** A write goes only into a connection that has answered as recently as this. */
  private static final Duration PROOF_OF_LIFE = Duration.ofMillis(100);

  private static final int MAX_FAILED_EVICTIONS = 3;

  private final OpcUaEndpoint endpoint;
  private final LinkContext context;
  private final Connector connector;
  private @Nullable Connection connection;
  private @Nullable Session lost;
  private int failedEvictions;
  private long sessions;

  /** A session, with what has been learnt in it and may be untrue in the next. */
  private record Connection(Session session, NodeReader reader, Map<NodeId, OpcUaDataType> types) {}

  OpcUaLink(OpcUaEndpoint endpoint, LinkContext context) {
    this.endpoint = endpoint;
    this.context = context;
    connector = new Connector(endpoint, context);
  }

  @Override
  public List<Reading> read(List<Address> addresses) throws LinkException {
    try {
      Connection open = connect();
      List<ExpandedNodeId> named =
          addresses.stream().map(address -> ((OpcUaAddress) address).node()).toList();
      List<Optional<NodeId>> nodes = resolve(open.session(), named);
      Map<NodeId, Reading> readings =
          open.reader().read(nodes.stream().flatMap(Optional::stream).toList());
      return nodes.stream()
          .map(
              node ->
                  node.map(readings::get)
                      .orElseGet(
                          () ->
                              Reading.bad(
                                  Quality.REFUSED,
                                  context.clock().nanos(),
                                  "",
                                  unknownNamespace(open.session()))))
          .toList();
    } catch (UaException e) {
      throw Statuses.failure(e);
    }
  }

  @Override
  public void write(Address address, double value) throws LinkException {
    if (!context.mayWrite()) {
      throw new LinkException(Quality.REFUSED, "this connection was opened for reading only");
    }
    long askedNanos = System.nanoTime();
    try {
      Connection open = connect();
      NodeId node = resolve(open.session(), ((OpcUaAddress) address).node());
      OpcUaDataType type = open.types().get(node);
      if (type == null || open.session().sinceLastAnswer().compareTo(PROOF_OF_LIFE) > 0) {
        type = NodeTypes.of(open.session(), node);
        open.types().put(node, type);
      }
      Variant encoded = Values.encode(value, type);
      if (System.nanoTime() - askedNanos > endpoint.timeout().toNanos()) {
        throw new LinkException(
            Quality.TIMEOUT, "the server was reached too late, so the value was not sent");
      }
      open.reader().noteWrite(node);
      StatusCode status = open.session().write(node, encoded);
      if (!status.isGood()) {
        open.types().remove(node);
        throw new LinkException(
            status.value() == StatusCodes.Bad_OutOfRange ? Quality.OUT_OF_RANGE : Quality.REFUSED,
            "the server refused " + Values.show(encoded) + ": " + Statuses.explain(status));
      }
    } catch (UaException e) {
      throw Statuses.failure(e);
    }
  }

  @Override
  public Optional<Payload> fetch(Address address) throws LinkException {
    OpcUaAddress forecast = (OpcUaAddress) address;
    try {
      Session session = connect().session();
      NodeId node = resolve(session, forecast.node());
      OpcUaAddress.Timing timing = forecast.timing().orElse(null);
      return timing == null
          ? Forecasts.read(session, node)
          : Forecasts.read(session, node, resolve(session, timing.startNode()), timing.step());
    } catch (UaException e) {
      throw Statuses.failure(e);
    }
  }

  @Override
  public List<Offer> browse() throws LinkException {
    try {
      return new Browser(connect().session()).variables();
    } catch (UaException e) {
      throw Statuses.failure(e);
    }
  }

  @Override
  public long session() {
    return sessions;
  }

  @Override
  public void close() {
    if (connection != null) {
      connection.session().close();
      connection = null;
    }
  }

  private Connection connect() throws LinkException, UaException {
    if (connection != null) {
      if (connection.session().isOpen()) {
        return connection;
      }
      lost = connection.session();
      failedEvictions = 0;
      close();
    }
    Session session = connector.connect();
    if (lost != null) {
      evictLost(session, lost);
    }
    sessions++;
    connection =
        new Connection(session, new NodeReader(session, endpoint, context), new HashMap<>());
    return connection;
  }

  /** Until it succeeds there is no new session, but a server that chokes on it cannot bar us. */
  private void evictLost(Session session, Session earlier) throws UaException {
    try {
      session.evict(earlier);
    } catch (UaException e) {
      session.close();
      if (++failedEvictions >= MAX_FAILED_EVICTIONS) {
        lost = null;
      }
      throw e;
    }
    lost = null;
  }

  private static NodeId resolve(Session session, ExpandedNodeId node)
      throws UaException, LinkException {
    return resolve(session, List.of(node))
        .get(0)
        .orElseThrow(() -> new LinkException(Quality.REFUSED, unknownNamespace(session)));
  }

  /** A server may add namespaces after it has begun to take clients. */
  private static List<Optional<NodeId>> resolve(Session session, List<ExpandedNodeId> named)
      throws UaException {
    if (named.stream().map(session::resolve).anyMatch(Optional::isEmpty)) {
      session.refreshNamespaces();
    }
    return named.stream().map(session::resolve).toList();
  }

  private static String unknownNamespace(Session session) {
    return "the server has no such namespace; it has "
        + Arrays.stream(session.namespaces().toArray())
            .skip(1)
            .filter(Objects::nonNull)
            .map(Values::printable)
            .toList();
  }
}
