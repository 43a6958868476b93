package wolfwatt.field.opcua;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaSession;
import org.eclipse.milo.opcua.sdk.client.SessionActivityListener;
import org.eclipse.milo.opcua.sdk.client.UaSession;
import org.eclipse.milo.opcua.sdk.client.identity.SignedIdentityToken;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;
import org.eclipse.milo.opcua.stack.core.security.SecurityAlgorithm;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SignatureUtil;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A login on one connection, which ends with it.
 *
 * <p>Milo's client sets it up and keeps it alive. Requests go straight to the transport, because
 * the client would hold them back until it had a session again.
 */
final class Session {
  private static final Duration FAREWELL_TIMEOUT = Duration.ofMillis(500);
  private static final Set<Long> GONE =
      Set.of(
          StatusCodes.Bad_SessionIdInvalid,
          StatusCodes.Bad_SessionClosed,
          StatusCodes.Bad_SessionNotActivated,
          StatusCodes.Bad_SecureChannelIdInvalid);

  private final OpcUaClient client;
  private final SingleUseTransport transport;
  private final OpcUaSession login;
  private final Duration timeout;
  private int maxNodesPerRead = 500;
  private long answeredNanos = System.nanoTime();

  Session(OpcUaClient client, SingleUseTransport transport, OpcUaSession login, Duration timeout) {
    this.client = client;
    this.transport = transport;
    this.login = login;
    this.timeout = timeout;
    client.addSessionActivityListener(
        new SessionActivityListener() {
          @Override
          public void onSessionInactive(UaSession lost) {
            transport.abort();
          }
        });
  }

  /** OPC UA has two kinds of empty array, and Milo gives null for one of them. */
  static <T> List<T> listOf(T @Nullable [] array) {
    return array == null ? List.of() : Arrays.asList(array);
  }

  boolean isOpen() {
    return transport.isOpen();
  }

  /** In real time. */
  Duration sinceLastAnswer() {
    return Duration.ofNanos(System.nanoTime() - answeredNanos);
  }

  /** Empty when the node's namespace URI is not among the server's. */
  Optional<NodeId> resolve(ExpandedNodeId node) {
    return node.toNodeId(client.getNamespaceTable());
  }

  NamespaceTable namespaces() {
    return client.getNamespaceTable();
  }

  void refreshNamespaces() throws UaException {
    if (read(NodeIds.Server_NamespaceArray, AttributeId.Value).value().value()
        instanceof String[] uris) {
      for (int index = 0; index < Math.min(uris.length, UShort.MAX_VALUE); index++) {
        if (uris[index] != null && namespaces().getIndex(uris[index]) == null) {
          namespaces().set(index, uris[index]);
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
      ReadValueId[] batch =
          nodes.stream()
              .skip(values.size())
              .limit(maxNodesPerRead)
              .map(node -> new ReadValueId(node, attribute.uid(), null, QualifiedName.NULL_VALUE))
              .toArray(ReadValueId[]::new);
      try {
        values.addAll(
            results(
                call(
                        ReadResponse.class,
                        new ReadRequest(header(), 0.0, TimestampsToReturn.Neither, batch))
                    .getResults(),
                batch.length));
      } catch (UaException e) {
        if (e.getStatusCode().value() != StatusCodes.Bad_TooManyOperations || batch.length == 1) {
          throw e;
        }
        maxNodesPerRead = batch.length / 2;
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
    return SingleUseTransport.header(login.getAuthenticationToken(), patience);
  }

  <T> T call(Class<T> replyType, UaRequestMessageType request) throws UaException {
    try {
      UaResponseMessageType reply = transport.await(send(request), timeout);
      if (!replyType.isInstance(reply)) {
        throw new UaException(StatusCodes.Bad_UnknownResponse, "the reply is to another request");
      }
      answeredNanos = System.nanoTime();
      return replyType.cast(reply);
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
    return encoded.decode(client.getStaticEncodingContext());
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

  /**
   * Ends a session whose connection was lost, by taking it over and closing it. The server then
   * turns away any write of that session that a router or tunnel may still hold.
   *
   * @throws UaException when the server's answer is unknown
   */
  void evict(Session lost) throws UaException {
    NodeId token = lost.login.getAuthenticationToken();
    // A restarted server that counts its tokens may have given us the same one again.
    if (token.equals(login.getAuthenticationToken())) {
      return;
    }
    try {
      transport.await(
          send(activation(lost.login)),
          Duration.ofMillis(client.getConfig().getRequestTimeout().longValue()));
      transport.await(send(new CloseSessionRequest(lost.header(), true)), timeout);
    } catch (UaServiceFaultException e) {
      LoggerFactory.getLogger(Session.class)
          .debug("The server kept no earlier session for us: {}", Statuses.name(e.getStatusCode()));
    }
  }

  /** Frees the server's session if it can be reached, and stops Milo from trying again. */
  @SuppressWarnings("FutureReturnValueIgnored") // Stopping a client with no connection cannot fail.
  void close() {
    if (isOpen()) {
      try {
        transport.await(send(new CloseSessionRequest(header(), true)), FAREWELL_TIMEOUT);
        transport.takeLeave();
      } catch (UaException e) {
        LoggerFactory.getLogger(Session.class)
            .debug("The session is left to expire: {}", Statuses.name(e.getStatusCode()));
      }
    }
    transport.abort();
    client.disconnectAsync();
  }

  private ActivateSessionRequest activation(OpcUaSession earlier) throws UaException {
    OpcUaClientConfig config = client.getConfig();
    ByteString nonce = earlier.getServerNonce();
    SignatureData proof = new SignatureData(null, ByteString.NULL_VALUE);
    if (config.getKeyPair().isPresent()) {
      SecurityAlgorithm algorithm =
          SecurityPolicy.fromUri(config.getEndpoint().getSecurityPolicyUri())
              .getAsymmetricSignatureAlgorithm();
      byte[] server =
          CertificateUtil.getCertificateChainBytes(
                  List.of(
                      CertificateUtil.decodeCertificate(
                          config.getEndpoint().getServerCertificate().bytesOrEmpty())))
              .bytesOrEmpty();
      proof =
          new SignatureData(
              algorithm.getUri(),
              ByteString.of(
                  SignatureUtil.sign(
                      algorithm,
                      config.getKeyPair().get().getPrivate(),
                      ByteBuffer.wrap(server),
                      ByteBuffer.wrap(nonce.bytesOrEmpty()))));
    }
    try {
      SignedIdentityToken user =
          config.getIdentityProvider().getIdentityToken(config.getEndpoint(), nonce);
      return new ActivateSessionRequest(
          SingleUseTransport.header(earlier.getAuthenticationToken(), Duration.ZERO),
          proof,
          null,
          null,
          ExtensionObject.encode(client.getStaticEncodingContext(), user.getToken()),
          user.getSignature());
    } catch (Exception e) {
      throw new UaException(StatusCodes.Bad_IdentityTokenInvalid, e);
    }
  }
}
