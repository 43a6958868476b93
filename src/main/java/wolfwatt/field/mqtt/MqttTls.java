package wolfwatt.field.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.bc.BcPEMDecryptorProvider;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8DecryptorProviderBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Secret;
import wolfwatt.input.TextFile;

/**
 * The files behind a TLS connection. They are read at each connect, so a renewal needs no restart.
 *
 * @param ca the authorities to trust; the system's when empty
 */
public record MqttTls(Optional<Path> ca, Optional<Identity> identity) {
  private static final int MAX_BYTES = 1024 * 1024;
  private static final char[] NO_PASSWORD = {};

  /** A client certificate and its key. */
  public record Identity(Path certificate, Path key, Secret keyPassword) {}

  /** What is wrong with the files as they are now. */
  public Optional<String> problem() {
    try {
      context();
      return Optional.empty();
    } catch (LinkException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  SSLContext context() throws LinkException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          identity.isPresent() ? keyManagers(identity.get()) : null,
          ca.isPresent() ? trustManagers(ca.get()) : null,
          null);
      return context;
    } catch (BadInputException | GeneralSecurityException | IOException e) {
      throw new LinkException(Quality.UNREACHABLE, "TLS cannot be set up: " + e.getMessage());
    }
  }

  private static TrustManager[] trustManagers(Path ca)
      throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (Certificate certificate : certificates(ca)) {
      store.setCertificateEntry("ca" + store.size(), certificate);
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }

  private static KeyManager[] keyManagers(Identity identity)
      throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    store.setKeyEntry(
        "client", privateKey(identity), NO_PASSWORD, certificates(identity.certificate()));
    KeyManagerFactory factory =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, NO_PASSWORD);
    return factory.getKeyManagers();
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static Certificate[] certificates(Path file) {
    byte[] bytes = TextFile.readBytes(file, MAX_BYTES);
    // A PEM file may hold a key and comments too, and may have been saved by any editor.
    String pem =
        Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----")
            .matcher(TextFile.decode(bytes))
            .results()
            .map(block -> block.group() + "\n")
            .collect(Collectors.joining());
    BadInputException none =
        new BadInputException(file.toString(), "holds no PEM or DER certificate");
    try {
      Collection<? extends Certificate> found =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(
                  new ByteArrayInputStream(
                      pem.isEmpty() ? bytes : pem.getBytes(StandardCharsets.UTF_8)));
      if (found.isEmpty()) {
        throw none;
      }
      return found.toArray(Certificate[]::new);
    } catch (CertificateException e) {
      throw none;
    }
  }

  private static PrivateKey privateKey(Identity identity) {
    String file = identity.key().toString();
    String pem = TextFile.read(identity.key(), MAX_BYTES);
    try (PEMParser parser = new PEMParser(new StringReader(pem))) {
      for (Object item = parser.readObject(); item != null; item = parser.readObject()) {
        PrivateKeyInfo key = keyIn(item, identity.keyPassword().reveal().toCharArray());
        if (key != null) {
          return new JcaPEMKeyConverter().getPrivateKey(key);
        }
      }
    } catch (IOException | OperatorCreationException | PKCSException | IllegalStateException e) {
      throw new BadInputException(
          file,
          pem.contains("ENCRYPTED") ? "key_password does not open this key" : "the key is damaged");
    }
    throw new BadInputException(file, "holds no PEM private key");
  }

  private static @Nullable PrivateKeyInfo keyIn(Object item, char[] password)
      throws IOException, OperatorCreationException, PKCSException {
    if (item instanceof PKCS8EncryptedPrivateKeyInfo locked) {
      return locked.decryptPrivateKeyInfo(
          new JceOpenSSLPKCS8DecryptorProviderBuilder()
              .setProvider(new BouncyCastleProvider())
              .build(password));
    }
    if (item instanceof PEMEncryptedKeyPair locked) {
      return locked.decryptKeyPair(new BcPEMDecryptorProvider(password)).getPrivateKeyInfo();
    }
    if (item instanceof PEMKeyPair pair) {
      return pair.getPrivateKeyInfo();
    }
    return item instanceof PrivateKeyInfo key ? key : null;
  }
}
