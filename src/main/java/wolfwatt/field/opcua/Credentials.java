package wolfwatt.field.opcua;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import wolfwatt.input.BadInputException;
import wolfwatt.input.TextFile;

/** A certificate with its private key. */
public record Credentials(X509Certificate certificate, KeyPair keys) {
  private static final int MAX_FILE_BYTES = 1 << 20;

  /** Reads a DER or PEM certificate, and an RSA key as unencrypted PKCS #8 in either form. */
  public static Credentials read(Path certificateFile, Path keyFile) throws IOException {
    X509Certificate certificate = certificates(certificateFile).get(0);
    PrivateKey key = privateKey(keyFile);
    if (!(certificate.getPublicKey() instanceof RSAKey published
        && key instanceof RSAKey kept
        && published.getModulus().equals(kept.getModulus()))) {
      throw new IOException(keyFile + " is not the key of " + certificateFile);
    }
    return new Credentials(certificate, new KeyPair(certificate.getPublicKey(), key));
  }

  /** The URI by which OPC UA knows the application that holds this certificate. */
  public String applicationUri() {
    return CertificateUtil.getSanUri(certificate).orElse("");
  }

  @Override
  public String toString() {
    return certificate.getSubjectX500Principal().getName();
  }

  /** The one or more certificates in a file. */
  static List<X509Certificate> certificates(Path file) throws IOException {
    try {
      List<X509Certificate> found = CertificateUtil.decodeCertificates(contents(file));
      if (found.isEmpty()) {
        throw new IOException(file + " holds no certificate");
      }
      return found;
    } catch (UaException e) {
      throw new IOException(file + " is not a certificate in DER or PEM form", e);
    }
  }

  static X509CRL revocationList(Path file) throws IOException {
    try {
      return (X509CRL)
          CertificateFactory.getInstance("X.509")
              .generateCRL(new ByteArrayInputStream(contents(file)));
    } catch (GeneralSecurityException e) {
      throw new IOException(file + " is not a revocation list in DER or PEM form", e);
    }
  }

  private static PrivateKey privateKey(Path file) throws IOException {
    try {
      return KeyFactory.getInstance("RSA")
          .generatePrivate(new PKCS8EncodedKeySpec(contents(file, "PRIVATE KEY")));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(
          file
              + " is not an unencrypted RSA key in PKCS #8 form; `openssl pkcs8 -topk8 -nocrypt` converts one",
          e);
    }
  }

  private static byte[] contents(Path file, String pemLabel) throws IOException {
    byte[] bytes = contents(file);
    Matcher pem =
        Pattern.compile("-----BEGIN " + pemLabel + "-----([^-]+)-----END")
            .matcher(new String(bytes, StandardCharsets.ISO_8859_1));
    return pem.find() ? Base64.getMimeDecoder().decode(pem.group(1)) : bytes;
  }

  private static byte[] contents(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException(file + " is missing, or this user may not read it");
    }
    if (Files.size(file) > MAX_FILE_BYTES) {
      throw new IOException(file + " is larger than 1 MiB");
    }
    byte[] bytes = Files.readAllBytes(file);
    // A PEM file that passed through an editor may have gained a byte-order mark, or be UTF-16.
    boolean marked = bytes.length > 0 && (bytes[0] & 0xFF) >= 0xEF;
    try {
      return marked ? TextFile.read(file, MAX_FILE_BYTES).getBytes(StandardCharsets.UTF_8) : bytes;
    } catch (BadInputException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
