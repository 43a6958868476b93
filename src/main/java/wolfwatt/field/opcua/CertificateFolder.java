package wolfwatt.field.opcua;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.cert.PKIXCertPathBuilderResult;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;

/**
 * One application's certificates on disk: {@code own}, {@code trusted}, {@code issuers} and {@code
 * rejected}. It is read at each connection, so that a file moved by hand counts without a restart.
 */
public final class CertificateFolder {
  private static final int KEY_BITS = 2048;
  private static final int MAX_REJECTED = 100;
  private static final Duration LIFETIME = Duration.ofDays(20 * 365);

  /** Validity starts here, so that a clock that is wrong on either side does not void it. */
  private static final Instant VALID_FROM = Instant.parse("2025-01-01T00:00:00Z");

  private final Path root;

  public CertificateFolder(Path root) {
    this.root = root.toAbsolutePath().normalize();
  }

  /** This application's certificate, which is made on first use. */
  public Credentials own(String name, String host) throws IOException {
    Path own = root.resolve("own");
    if (!Files.exists(own)) {
      create(own, name, host);
    }
    return Credentials.read(ownCertificate(), own.resolve("private-key.pem"));
  }

  Path ownCertificate() {
    return root.resolve("own/certificate.der");
  }

  /**
   * Checks a peer's certificate against the trust list. The message of a refusal says what to do.
   *
   * @param host the name that a server's certificate must carry, unless it is itself in the list
   */
  public void check(List<X509Certificate> chain, Optional<String> host) throws UaException {
    X509Certificate peer = chain.get(0);
    try {
      List<X509Certificate> trusted = certificates("trusted");
      if (!trusted.contains(peer)) {
        checkIssuers(chain, trusted, host);
      }
    } catch (IOException e) {
      throw new UaException(StatusCodes.Bad_SecurityChecksFailed, explain(e), e);
    }
    try {
      peer.checkValidity();
    } catch (GeneralSecurityException e) {
      throw new UaException(
          StatusCodes.Bad_CertificateTimeInvalid,
          "it is valid only from %s to %s; renew it, or set this computer's clock"
              .formatted(peer.getNotBefore().toInstant(), peer.getNotAfter().toInstant()),
          e);
    }
  }

  /** The file system's own exceptions give a path and no cause. */
  public static String explain(IOException failure) {
    return failure instanceof FileSystemException denied
        ? "cannot use "
            + denied.getFile()
            + ": "
            + Objects.requireNonNullElse(denied.getReason(), "check its owner and permissions")
        : String.valueOf(failure.getMessage());
  }

  private void checkIssuers(
      List<X509Certificate> chain, List<X509Certificate> trusted, Optional<String> host)
      throws IOException, UaException {
    X509Certificate peer = chain.get(0);
    PKIXCertPathBuilderResult path;
    try {
      path =
          CertificateValidationUtil.buildTrustedCertPath(chain, trusted, certificates("issuers"));
    } catch (UaException e) {
      throw new UaException(
          StatusCodes.Bad_SecurityChecksFailed,
          "if it is the right one (%s, SHA-1 %s), move %s into %s"
              .formatted(subject(peer), thumbprint(peer), reject(peer), root.resolve("trusted")),
          e);
    }
    try {
      CertificateValidationUtil.validateTrustedCertPath(
          path.getCertPath(),
          path.getTrustAnchor(),
          List.of(),
          EnumSet.of(ValidationCheck.VALIDITY),
          host.isEmpty());
      // Milo's own check would refuse every certificate whose issuer has published no list.
      for (X509CRL list : revocationLists()) {
        if (path.getCertPath().getCertificates().stream().anyMatch(list::isRevoked)) {
          throw new UaException(StatusCodes.Bad_CertificateRevoked);
        }
      }
      if (host.isPresent()) {
        CertificateValidationUtil.checkHostnameOrIpAddress(peer, host.get());
      }
    } catch (UaException e) {
      throw new UaException(
          StatusCodes.Bad_SecurityChecksFailed,
          "its issuer is trusted, but it fails with %s; it is kept as %s"
              .formatted(Statuses.name(e.getStatusCode()), reject(peer)),
          e);
    }
  }

  private Path reject(X509Certificate peer) throws IOException, UaException {
    Path file = folder("rejected").resolve(thumbprint(peer) + ".der");
    if (!Files.exists(file)) {
      List<Path> kept = files("rejected", ".der");
      if (kept.size() >= MAX_REJECTED) {
        Files.deleteIfExists(
            Collections.min(kept, Comparator.comparing(old -> old.toFile().lastModified())));
      }
      Files.write(file, CertificateUtil.getCertificateChainBytes(List.of(peer)).bytesOrEmpty());
    }
    return file;
  }

  private List<X509Certificate> certificates(String list) throws IOException {
    List<X509Certificate> certificates = new ArrayList<>();
    for (Path file : files(list, ".der", ".pem", ".crt", ".cer")) {
      certificates.addAll(Credentials.certificates(file));
    }
    return certificates;
  }

  private List<X509CRL> revocationLists() throws IOException {
    List<X509CRL> lists = new ArrayList<>();
    for (String list : List.of("trusted", "issuers")) {
      for (Path file : files(list, ".crl")) {
        lists.add(Credentials.revocationList(file));
      }
    }
    return lists;
  }

  private List<Path> files(String list, String... endings) throws IOException {
    try (Stream<Path> files = Files.list(folder(list))) {
      return files
          .filter(
              file -> {
                String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
                return !name.startsWith(".") && Arrays.stream(endings).anyMatch(name::endsWith);
              })
          .toList();
    }
  }

  private Path folder(String name) throws IOException {
    return Files.createDirectories(
        root.resolve(name),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
  }

  /** The folder appears whole or not at all, whoever else is making it and whenever power fails. */
  private void create(Path own, String name, String host) throws IOException {
    Credentials made = selfSigned(name, host);
    folder("trusted");
    Path draft = Files.createTempDirectory(root, ".own");
    Path key =
        Files.createFile(
            draft.resolve("private-key.pem"),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    Path certificate = Files.createFile(draft.resolve("certificate.der"));
    try {
      String base64 =
          Base64.getMimeEncoder(64, new byte[] {'\n'})
              .encodeToString(made.keys().getPrivate().getEncoded());
      Files.writeString(
          key,
          "-----BEGIN PRIVATE KEY-----\n" + base64 + "\n-----END PRIVATE KEY-----\n",
          StandardOpenOption.SYNC);
      Files.write(certificate, made.certificate().getEncoded(), StandardOpenOption.SYNC);
      Files.move(draft, own, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | GeneralSecurityException e) {
      for (Path leftOver : List.of(key, certificate, draft)) {
        Files.deleteIfExists(leftOver);
      }
      if (!Files.exists(own)) {
        throw new IOException("cannot write " + own + ": " + e.getMessage(), e);
      }
    }
  }

  private static Credentials selfSigned(String name, String host) throws IOException {
    String uri = "urn:wolfwatt:" + name.replaceAll("[^A-Za-z0-9._-]+", "-");
    Instant until = Collections.max(List.of(Instant.now(), VALID_FROM)).plus(LIFETIME);
    boolean numeric = NetUtil.isValidIpV4Address(host);
    try {
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(KEY_BITS);
      X509Certificate certificate =
          new SelfSignedCertificateGenerator()
              .generateSelfSigned(
                  keys,
                  Date.from(VALID_FROM),
                  Date.from(until),
                  "Wolfwatt " + name.substring(0, Math.min(name.length(), 50)),
                  "Wolfwatt",
                  null,
                  null,
                  null,
                  null,
                  uri,
                  List.of("localhost"),
                  numeric ? List.of(host) : List.of(),
                  SelfSignedCertificateBuilder.SA_SHA256_RSA);
      return new Credentials(certificate, keys);
    } catch (Exception e) {
      throw new IOException("cannot make a certificate: " + e.getMessage(), e);
    }
  }

  private static String subject(X509Certificate certificate) {
    return Values.printable(certificate.getSubjectX500Principal().getName());
  }

  private static String thumbprint(X509Certificate certificate) throws UaException {
    return HexFormat.of().formatHex(CertificateUtil.thumbprint(certificate).bytesOrEmpty());
  }
}
