package wolfwatt.sim.device;

import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigBuilder;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.X509IdentityValidator;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateManager;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.field.opcua.CertificateFolder;
import wolfwatt.field.opcua.Credentials;
import wolfwatt.field.opcua.Login;
import wolfwatt.field.opcua.OpcUaEndpoint;

/** Makes the simulator ask of its clients what the site file says that the real server asks. */
final class OpcUaServerSettings {
  private static final Logger LOG = LoggerFactory.getLogger(OpcUaServerSettings.class);

  private OpcUaServerSettings() {}

  static OpcUaServerConfigBuilder of(OpcUaEndpoint site, Path stateDir) throws IOException {
    String host = site.url().getHost();
    OpcUaServerConfigBuilder server =
        new OpcUaServerConfigBuilder()
            .setApplicationName(LocalizedText.english("Wolfwatt simulator"))
            .setApplicationUri("urn:wolfwatt:simulator")
            .setProductUri("urn:wolfwatt")
            .setCertificateManager(
                new DefaultCertificateManager(new MemoryCertificateQuarantine()));
    EndpointConfig.Builder endpoint =
        EndpointConfig.newBuilder()
            .setBindAddress(host)
            .setHostname(host)
            .setBindPort(site.url().getPort())
            .setPath(site.url().getRawPath());
    UserTokenPolicy token = admit(site, server);
    if (site.isSecured() || !SecurityPolicy.None.getUri().equals(token.getSecurityPolicyUri())) {
      CertificateFolder folder = new CertificateFolder(stateDir.resolve("opcua-simulator"));
      Credentials own = folder.own("simulator", host);
      server
          .setApplicationUri(own.applicationUri())
          .setCertificateManager(certificates(folder, own));
      endpoint.setCertificate(own.certificate());
    }
    return server.setEndpoints(
        Set.of(
            endpoint
                .setSecurityPolicy(site.policy())
                .setSecurityMode(site.mode())
                .addTokenPolicy(token)
                .build()));
  }

  private static UserTokenPolicy admit(OpcUaEndpoint site, OpcUaServerConfigBuilder server)
      throws IOException {
    SecurityPolicy protection = site.isSecured() ? site.policy() : SecurityPolicy.Basic256Sha256;
    if (site.login() instanceof Login.Password user) {
      server.setIdentityValidator(
          new UsernameIdentityValidator(
              given ->
                  user.username().equals(given.getUsername())
                      && user.password().reveal().equals(given.getPassword())));
      return token(UserTokenType.UserName, user.mayBeClear() ? SecurityPolicy.None : protection);
    }
    if (site.login() instanceof Login.UserCertificate user) {
      server.setIdentityValidator(
          new X509IdentityValidator(
              Credentials.read(user.certificate(), user.key()).certificate()::equals));
      return token(UserTokenType.Certificate, protection);
    }
    return token(UserTokenType.Anonymous, SecurityPolicy.None);
  }

  private static UserTokenPolicy token(UserTokenType type, SecurityPolicy protection) {
    return new UserTokenPolicy(type.name(), type, null, null, protection.getUri());
  }

  private static CertificateManager certificates(CertificateFolder folder, Credentials own)
      throws IOException {
    RsaSha256CertificateFactory kept =
        new RsaSha256CertificateFactory() {
          @Override
          protected KeyPair createRsaSha256KeyPair() {
            return own.keys();
          }

          @Override
          protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
            return new X509Certificate[] {own.certificate()};
          }
        };
    try {
      return new DefaultCertificateManager(
          new MemoryCertificateQuarantine(),
          DefaultApplicationGroup.createAndInitialize(
              new MemoryTrustListManager(), new MemoryCertificateStore(), kept, trustList(folder)));
    } catch (Exception e) {
      throw new IOException("cannot use the simulator's certificate: " + e.getMessage(), e);
    }
  }

  private static CertificateValidator trustList(CertificateFolder folder) {
    AtomicReference<String> lastRefusal = new AtomicReference<>("");
    return (chain, uri, hosts) -> {
      try {
        folder.check(chain, Optional.empty());
      } catch (UaException e) {
        String refusal = String.valueOf(e.getMessage());
        if (!refusal.equals(lastRefusal.getAndSet(refusal))) {
          LOG.warn("The OPC UA simulator does not trust a client's certificate: {}", refusal);
        }
        // The reason names local paths, which are not for the client.
        throw new UaException(StatusCodes.Bad_SecurityChecksFailed);
      }
    };
  }
}
