package wolfwatt.field.opcua;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A login on one connection, which ends with it. */
final class Session {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);
  private static final Duration FAREWELL_TIMEOUT = Duration.ofMillis(500);
  private static final Set<Long> GONE =
      Set.of(
          StatusCodes.Bad_SessionIdInvalid,
          StatusCodes.Bad_SessionClosed,
          StatusCodes.Bad_SessionNotActivated,
          StatusCodes.Bad_SecureChannelIdInvalid,
          StatusCodes.Bad_Timeout);

  private final SingleUseTransport transport;
  private final Handshake handshake;
  private final Duration timeout;
  private final NamespaceTable namespaces = new NamespaceTable();
  private volatile Handshake.Ticket ticket;
  private int maxNodesPerRead = 500;
  private long answeredNanos;

  private Session(
      SingleUseTransport transport,
      Handshake handshake,
      Handshake.Ticket ticket,
      Duration timeout) {
    this.transport = transport;
    this.handshake = handshake;
    this.ticket = ticket;
    this.timeout = timeout;
  }

  static Session open(
      SingleUseTransport transport, Handshake handshake, String name, Duration timeout)
      throws UaException {
    Session session =
        new Session(transport, handshake, handshake.createSession(transport, name), timeout);
    try {
      session.ticket = handshake.activate(transport, session.ticket);
    } catch (UaException e) {
      session.close();
      throw e;
    }
    session.answeredNanos = System.nanoTime();
    transport.whileOpen(session.ticket.idleLimit().dividedBy(3), session::keepAlive);
    return session;
  }

  /** OPC UA has two kinds of empty array, and Milo gives null for one of them. */
  static <T> List<T> listOf(T @Nullable [] array) {
    return array == null ? List.of() : Arrays.asList(array);
  }

  static <T> List<T> results(T @Nullable [] results, int expected) throws UaException {
    List<T> list = listOf(results);
    if (list.size() != expected) {
      throw new UaException(
          StatusCodes.Bad_UnknownResponse,
          list.size() + " results came for " + expected + " operations");
    }
    return list;
  }

  boolean isOpen() {
    return transport.isOpen();
  }

  /** In real time. */
  Duration sinceLastAnswer() {
    return Duration.ofNanos(System.nanoTime() - answeredNanos);
  }

  /** Empty when the node's namespace URI is not among those last read. */
  Optional<NodeId> resolve(ExpandedNodeId node) {
    return node.toNodeId(namespaces);
  }

  NamespaceTable namespaces() {
    return namespaces;
  }

  void refreshNamespaces() throws UaException {
    if (read(NodeIds.Server_NamespaceArray, AttributeId.Value).value().value()
        instanceof String[] uris) {
      for (int index = 0; index < Math.min(uris.length, UShort.MAX_VALUE); index++) {
        if (uris[index] != null && namespaces.getIndex(uris[index]) == null) {
          namespaces.set(index, uris[index]);
        }
      }
    }
  }

  DataValue read(NodeId node, AttributeId attribute) throws UaException {
    return read(List.of(node), attribute).get(0);
  }

  /** Reads in one request, or in as many as the server turns out to need. */
  List<DataValue> read(List<NodeId> nodes, AttributeId attribute) throws UaException {
    List<DataValue> values = new ArrayList<>(nodes.size());
    while (values.size() < nodes.size()) {
      List<NodeId> batch =
          nodes.subList(values.size(), Math.min(nodes.size(), values.size() + maxNodesPerRead));
      try {
        values.addAll(
            results(
                call(ReadResponse.class, readRequest(batch, attribute)).getResults(),
                batch.size()));
      } catch (UaException e) {
        if (e.getStatusCode().value() != StatusCodes.Bad_TooManyOperations || batch.size() == 1) {
          throw e;
        }
        maxNodesPerRead = batch.size() / 2;
      }
    }
    return values;
  }

  /** Sends the value alone: many servers refuse a write that carries time stamps. */
  StatusCode write(NodeId node, Variant value) throws UaException {
    WriteValue[] writes = {
      new WriteValue(node, AttributeId.Value.uid(), null, DataValue.valueOnly(value))
    };
    return results(call(WriteResponse.class, new WriteRequest(header(), writes)).getResults(), 1)
        .get(0);
  }

  RequestHeader header() {
    return header(timeout);
  }

  RequestHeader header(Duration patience) {
    return SingleUseTransport.header(ticket.token(), patience);
  }

  <T> T call(Class<T> replyType, UaRequestMessageType request) throws UaException {
    try {
      T reply = transport.call(replyType, request, timeout);
      answeredNanos = System.nanoTime();
      return reply;
    } catch (UaException e) {
      if (GONE.contains(e.getStatusCode().value())) {
        transport.abort();
      }
      throw e;
    }
  }

  CompletableFuture<UaResponseMessageType> send(UaRequestMessageType request) {
    return transport.sendRequestMessage(request);
  }

  Object decode(ExtensionObject encoded) {
    return encoded.decode(handshake.getEncodingContext());
  }

  /**
   * Ends a session whose connection was lost, by taking it over and closing it. The server then
   * turns away any write of that session that a router or tunnel may still hold.
   *
   * @throws UaException when the server's answer is unknown
   */
  void evict(Session lost) throws UaException {
    // A restarted server that counts its tokens may have given us the same one again.
    if (lost.ticket.token().equals(ticket.token())) {
      return;
    }
    try {
      handshake.activate(transport, lost.ticket);
      transport.call(
          CloseSessionResponse.class, new CloseSessionRequest(lost.header(), true), timeout);
    } catch (UaServiceFaultException e) {
      LOG.debug("The server kept no earlier session for us: {}", Statuses.name(e.getStatusCode()));
    }
  }

  /** Frees the server's session if it can be reached. */
  void close() {
    if (isOpen()) {
      try {
        transport.call(
            CloseSessionResponse.class, new CloseSessionRequest(header(), true), FAREWELL_TIMEOUT);
        transport.takeLeave();
      } catch (UaException e) {
        LOG.debug("The session is left to expire: {}", Statuses.name(e.getStatusCode()));
      }
    }
    transport.abort();
  }

  /** A link that only fetches forecasts would otherwise find its session expired. */
  @SuppressWarnings("FutureReturnValueIgnored") // The next real request finds out what is wrong.
  private void keepAlive() {
    send(readRequest(List.of(NodeIds.Server_ServerStatus_State), AttributeId.Value));
  }

  private ReadRequest readRequest(List<NodeId> nodes, AttributeId attribute) {
    return new ReadRequest(
        header(),
        0.0,
        TimestampsToReturn.Neither,
        nodes.stream()
            .map(node -> new ReadValueId(node, attribute.uid(), null, QualifiedName.NULL_VALUE))
            .toArray(ReadValueId[]::new));
  }
}
