package wolfwatt.field.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.nio.ByteBuffer;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.SignedIdentityToken;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.encoding.DefaultEncodingContext;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.SecurityAlgorithm;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ApplicationType;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;
import org.eclipse.milo.opcua.stack.core.util.SignatureUtil;
import org.eclipse.milo.opcua.stack.transport.client.ClientApplicationContext;

/**
 * Opens a session on a secure channel, and proves to each side who the other is.
 *
 * <p>Milo's {@code OpcUaClient} would do this too, but it loads over a thousand classes that we
 * have no use for, and it holds requests back until it has a session again.
 */
final class Handshake implements ClientApplicationContext {
  private static final int NONCE_BYTES = 32;

  /** Short, because a controller has room for few sessions and a lost one keeps its place. */
  private static final Duration SESSION_TIMEOUT = Duration.ofSeconds(30);

  private final EndpointDescription server;
  private final Optional<Credentials> own;
  private final IdentityProvider user;
  private final CertificateValidator trust;
  private final Duration timeout;

  /** What it takes to use a session, or to take it over from another connection. */
  record Ticket(NodeId token, ByteString nonce, Duration idleLimit) {}

  /** Our own credentials are given exactly when the server's endpoint is secured. */
  Handshake(
      EndpointDescription server,
      Optional<Credentials> own,
      IdentityProvider user,
      CertificateValidator trust,
      Duration timeout) {
    this.server = server;
    this.own = own;
    this.user = user;
    this.trust = trust;
    this.timeout = timeout;
  }

  Ticket createSession(SingleUseTransport transport, String name) throws UaException {
    ByteString nonce = NonceUtil.generateNonce(NONCE_BYTES);
    ByteString certificate =
        own.isPresent() ? encoded(own.get().certificate()) : ByteString.NULL_VALUE;
    ApplicationDescription application =
        new ApplicationDescription(
            own.map(Credentials::applicationUri).orElse("urn:wolfwatt"),
            "urn:wolfwatt",
            LocalizedText.english("Wolfwatt"),
            ApplicationType.Client,
            null,
            null,
            null);
    CreateSessionResponse created =
        transport.call(
            CreateSessionResponse.class,
            new CreateSessionRequest(
                SingleUseTransport.header(NodeId.NULL_VALUE, timeout),
                application,
                null,
                server.getEndpointUrl(),
                name,
                nonce,
                certificate,
                (double) SESSION_TIMEOUT.toMillis(),
                uint(EncodingLimits.DEFAULT_MAX_MESSAGE_SIZE)),
            timeout);
    if (own.isPresent()) {
      byte[] signed =
          ByteBuffer.allocate(certificate.length() + nonce.length())
              .put(certificate.bytesOrEmpty())
              .put(nonce.bytesOrEmpty())
              .array();
      SignatureUtil.verify(
          algorithm(),
          serverCertificate(),
          signed,
          created.getServerSignature().getSignature().bytesOrEmpty());
      NonceUtil.validateNonce(created.getServerNonce());
    }
    long idleMillis =
        (long) Math.min(created.getRevisedSessionTimeout(), (double) SESSION_TIMEOUT.toMillis());
    return new Ticket(
        created.getAuthenticationToken(),
        created.getServerNonce(),
        Duration.ofMillis(Math.max(idleMillis, 1000)));
  }

  /** Logs in, and binds the session to this connection alone. */
  Ticket activate(SingleUseTransport transport, Ticket ticket) throws UaException {
    SignatureData proof = new SignatureData(null, ByteString.NULL_VALUE);
    if (own.isPresent()) {
      proof =
          new SignatureData(
              algorithm().getUri(),
              ByteString.of(
                  SignatureUtil.sign(
                      algorithm(),
                      own.get().keys().getPrivate(),
                      ByteBuffer.wrap(encoded(serverCertificate()).bytesOrEmpty()),
                      ByteBuffer.wrap(ticket.nonce().bytesOrEmpty()))));
    }
    SignedIdentityToken login = login(ticket.nonce());
    ActivateSessionRequest request =
        new ActivateSessionRequest(
            SingleUseTransport.header(ticket.token(), timeout),
            proof,
            null,
            null,
            ExtensionObject.encode(getEncodingContext(), login.getToken()),
            login.getSignature());
    return new Ticket(
        ticket.token(),
        transport.call(ActivateSessionResponse.class, request, timeout).getServerNonce(),
        ticket.idleLimit());
  }

  @Override
  public EndpointDescription getEndpoint() {
    return server;
  }

  @Override
  public Optional<KeyPair> getKeyPair() {
    return own.map(Credentials::keys);
  }

  @Override
  public Optional<X509Certificate> getCertificate() {
    return own.map(Credentials::certificate);
  }

  @Override
  public Optional<X509Certificate[]> getCertificateChain() {
    return getCertificate().map(certificate -> new X509Certificate[] {certificate});
  }

  @Override
  public CertificateValidator getCertificateValidator() {
    return trust;
  }

  @Override
  public EncodingContext getEncodingContext() {
    return DefaultEncodingContext.INSTANCE;
  }

  @Override
  public UInteger getRequestTimeout() {
    return uint(timeout.toMillis());
  }

  private SignedIdentityToken login(ByteString nonce) throws UaException {
    try {
      return user.getIdentityToken(server, nonce);
    } catch (Exception e) {
      throw new UaException(StatusCodes.Bad_ConfigurationError, e);
    }
  }

  private SecurityAlgorithm algorithm() throws UaException {
    return SecurityPolicy.fromUri(server.getSecurityPolicyUri()).getAsymmetricSignatureAlgorithm();
  }

  private X509Certificate serverCertificate() throws UaException {
    return CertificateUtil.decodeCertificate(server.getServerCertificate().bytesOrEmpty());
  }

  private static ByteString encoded(X509Certificate certificate) throws UaException {
    return CertificateUtil.getCertificateChainBytes(List.of(certificate));
  }
}
