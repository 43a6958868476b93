package wolfwatt.field.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.stack.core.Stack;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;

/** Finds the server's endpoint with the security asked for, checks who it is, and logs in. */
final class Connector {
  /** Setting up takes public-key arithmetic, at which controllers are slow. */
  private static final int SETUP_TIMEOUTS = 5;

  /** Servers lock an account that keeps trying a wrong password. */
  private static final Duration LOGIN_PAUSE = Duration.ofSeconds(30);

  private static final Set<Long> LOGIN_REFUSALS =
      Set.of(
          StatusCodes.Bad_UserAccessDenied,
          StatusCodes.Bad_IdentityTokenRejected,
          StatusCodes.Bad_IdentityTokenInvalid,
          StatusCodes.Bad_UserSignatureInvalid);

  private final OpcUaEndpoint endpoint;
  private final LinkContext context;
  private final CertificateFolder certificates;
  private final Duration setupTimeout;
  private @Nullable LinkException loginRefusal;
  private long refusedNanos;

  Connector(OpcUaEndpoint endpoint, LinkContext context) {
    this.endpoint = endpoint;
    this.context = context;
    certificates = new CertificateFolder(context.stateDir().resolve("opcua"));
    setupTimeout = endpoint.timeout().multipliedBy(SETUP_TIMEOUTS);
  }

  Session connect() throws LinkException {
    if (loginRefusal != null && context.clock().since(refusedNanos).compareTo(LOGIN_PAUSE) < 0) {
      throw loginRefusal;
    }
    Handshake handshake = prepare();
    SingleUseTransport transport = new SingleUseTransport(endpoint, setupTimeout);
    try {
      transport.await(transport.connect(handshake), setupTimeout);
      return Session.open(
          transport,
          handshake,
          "Wolfwatt " + context.siteName() + " " + context.name(),
          endpoint.timeout());
    } catch (UaException e) {
      transport.abort();
      throw explain(e);
    }
  }

  private Handshake prepare() throws LinkException {
    try {
      // Before the server is asked, so that the file is there to be handed over on the first day.
      Optional<Credentials> own =
          endpoint.isSecured()
              ? Optional.of(certificates.own(context.siteName(), "localhost"))
              : Optional.empty();
      Admission admission = Admission.choose(endpoint, discover());
      if (admission.reliesOnServerCertificate()) {
        requireTrust(admission.description());
      }
      return new Handshake(
          admission.description(),
          own,
          admission.identity(),
          (chain, uri, hosts) -> checkServer(chain),
          setupTimeout);
    } catch (IOException e) {
      throw new LinkException(Quality.UNREACHABLE, CertificateFolder.explain(e));
    }
  }

  private List<EndpointDescription> discover() throws LinkException {
    String url = endpoint.describe();
    SingleUseTransport transport = new SingleUseTransport(endpoint, setupTimeout);
    DiscoveryClient discovery =
        new DiscoveryClient(
            new EndpointDescription(
                url,
                null,
                null,
                MessageSecurityMode.None,
                SecurityPolicy.None.getUri(),
                null,
                Stack.TCP_UASC_UABINARY_TRANSPORT_URI,
                ubyte(0)),
            transport);
    try {
      transport.await(discovery.connectAsync(), setupTimeout);
      return Session.listOf(
          transport
              .await(
                  discovery.getEndpoints(
                      url, new String[0], new String[] {Stack.TCP_UASC_UABINARY_TRANSPORT_URI}),
                  setupTimeout)
              .getEndpoints());
    } catch (UaException e) {
      throw Statuses.failure(e);
    } finally {
      transport.takeLeave();
      transport.abort();
    }
  }

  private void requireTrust(EndpointDescription server) throws LinkException {
    try {
      checkServer(CertificateUtil.decodeCertificates(server.getServerCertificate().bytesOrEmpty()));
    } catch (UaException e) {
      throw new LinkException(
          Quality.REFUSED, "Wolfwatt does not trust the server's certificate: " + e.getMessage());
    }
  }

  private void checkServer(List<X509Certificate> chain) throws UaException {
    if (chain.isEmpty()) {
      throw new UaException(StatusCodes.Bad_CertificateInvalid, "the server sent none");
    }
    certificates.check(chain, Optional.of(endpoint.url().getHost()));
  }

  private LinkException explain(UaException failure) {
    StatusCode status = failure.getStatusCode();
    String name = Statuses.name(status);
    if (LOGIN_REFUSALS.contains(status.value())) {
      refusedNanos = context.clock().nanos();
      loginRefusal =
          new LinkException(
              Quality.REFUSED, "the server refused the login (" + name + "): " + loginAdvice());
      return loginRefusal;
    }
    // Some servers hang up on a stranger without a word, just after they have answered discovery.
    boolean hungUp = status.value() == StatusCodes.Bad_ConnectionClosed;
    if (endpoint.isSecured()
        && (hungUp
            || status.value() == StatusCodes.Bad_SecurityChecksFailed
            || name.startsWith("Bad_Certificate"))) {
      return new LinkException(
          Quality.REFUSED,
          "the server %s Wolfwatt's certificate (%s): put %s into the server's trust list, or trust it there among the rejected ones"
              .formatted(
                  hungUp ? "hung up, so it may not trust" : "does not trust",
                  name,
                  certificates.ownCertificate()));
    }
    return Statuses.failure(failure);
  }

  private String loginAdvice() {
    if (endpoint.login() instanceof Login.UserCertificate user) {
      return "put " + user.certificate() + " among the server's trusted user certificates";
    }
    return endpoint.login() instanceof Login.Password
        ? "check username and password"
        : "give a username and password";
  }
}
