package wolfwatt.field.opcua;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.client.identity.X509IdentityProvider;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;

/** The one of a server's ways in that the site file asks for. There is no falling back to less. */
record Admission(EndpointDescription description, UserTokenPolicy token, Login login) {

  static Admission choose(OpcUaEndpoint wanted, List<EndpointDescription> offered)
      throws LinkException {
    List<EndpointDescription> matching =
        offered.stream()
            .filter(
                server ->
                    wanted.policy().getUri().equals(server.getSecurityPolicyUri())
                        && wanted.mode() == server.getSecurityMode())
            .toList();
    if (matching.isEmpty()) {
      throw refusal(
          "the server does not offer security " + security(wanted.policy().getUri(), wanted.mode()),
          offered.stream()
              .map(server -> security(server.getSecurityPolicyUri(), server.getSecurityMode())));
    }
    List<Admission> admissions =
        matching.stream()
            .flatMap(
                server ->
                    Session.listOf(server.getUserIdentityTokens()).stream()
                        .map(token -> new Admission(server, token, wanted.login())))
            .toList();
    UserTokenType type = tokenType(wanted.login());
    Admission best =
        admissions.stream()
            .filter(
                admission ->
                    admission.token.getTokenType() == type && admission.tokenPolicy().isPresent())
            .max(
                Comparator.comparing(
                    (Admission admission) -> admission.tokenPolicy().orElseThrow()))
            .orElseThrow(
                () ->
                    refusal(
                        "the server does not offer the login " + type,
                        admissions.stream()
                            .map(admission -> String.valueOf(admission.token.getTokenType()))));
    if (wanted.login() instanceof Login.Password user
        && !user.mayBeClear()
        && !best.hidesPassword()) {
      throw new LinkException(
          Quality.REFUSED,
          "the password was not sent, because this server would take it unencrypted: use an encrypted connection, or set `allow_clear_password: true`");
    }
    return best;
  }

  /** A password encrypted for a server that nobody has checked is as good as given away. */
  boolean reliesOnServerCertificate() {
    return description.getSecurityMode() != MessageSecurityMode.None
        || (login instanceof Login.Password && hidesPassword());
  }

  IdentityProvider identity() throws IOException {
    if (login instanceof Login.Password user) {
      // The connector has checked the certificate, which is the one in this description.
      return new UsernameProvider(
          user.username(), user.password().reveal(), (chain, uri, hosts) -> {}, policies -> token);
    }
    if (login instanceof Login.UserCertificate user) {
      Credentials credentials = Credentials.read(user.certificate(), user.key());
      return new X509IdentityProvider(credentials.certificate(), credentials.keys().getPrivate());
    }
    return new AnonymousProvider();
  }

  private boolean hidesPassword() {
    return description.getSecurityMode() == MessageSecurityMode.SignAndEncrypt
        || tokenPolicy().orElseThrow() != SecurityPolicy.None;
  }

  /** Empty for a policy that Milo does not know. Those that it knows rank from weak to strong. */
  private Optional<SecurityPolicy> tokenPolicy() {
    String uri = token.getSecurityPolicyUri();
    return SecurityPolicy.fromUriSafe(
        uri == null || uri.isEmpty() ? description.getSecurityPolicyUri() : uri);
  }

  private static UserTokenType tokenType(Login login) {
    if (login instanceof Login.Password) {
      return UserTokenType.UserName;
    }
    return login instanceof Login.UserCertificate
        ? UserTokenType.Certificate
        : UserTokenType.Anonymous;
  }

  private static String security(@Nullable String policyUri, MessageSecurityMode mode) {
    String policy = Values.printable(String.valueOf(policyUri).replaceFirst(".*#", ""));
    return mode == MessageSecurityMode.None ? policy : policy + " (" + mode + ")";
  }

  private static LinkException refusal(String cause, Stream<String> offered) {
    return new LinkException(
        Quality.REFUSED, cause + "; it offers " + offered.distinct().sorted().toList());
  }
}
