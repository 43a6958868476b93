package wolfwatt.field.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateFolderTest {
  private static final X500Name AUTHORITY = new X500Name("CN=Plant CA");
  private static final Date LAST_YEAR = daysFromNow(-365);
  private static KeyPair authorityKeys;
  private static KeyPair serverKeys;

  @TempDir Path root;
  private CertificateFolder folder;

  @BeforeAll
  static void makeKeys() throws GeneralSecurityException {
    authorityKeys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    serverKeys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
  }

  @BeforeEach
  void open() throws IOException {
    folder = new CertificateFolder(root);
    Files.createDirectories(root.resolve("trusted"));
  }

  @Test
  void ourCertificateIsMadeOnceEvenByManyAndItsKeyIsPrivate() throws Exception {
    Callable<X509Certificate> own =
        () -> new CertificateFolder(root).own("Høvik, Nord", "localhost").certificate();
    FutureTask<X509Certificate> rival = new FutureTask<>(own);
    new Thread(rival).start();
    assertThat(own.call()).isEqualTo(rival.get()).isEqualTo(own.call());
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(root.resolve("own/private-key.pem"))))
        .isEqualTo("rw-------");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(root.resolve("own"))))
        .isEqualTo("rwx------");
  }

  @Test
  void aDamagedKeyIsReportedAndNotReplaced() throws IOException {
    folder.own("site", "localhost");
    Path key = Files.writeString(root.resolve("own/private-key.pem"), "half a key");
    assertThatThrownBy(() -> folder.own("site", "localhost"))
        .hasMessageContainingAll(key.toString(), "PKCS #8");
    assertThat(key).hasContent("half a key");
  }

  @Test
  void anIssuedCertificateMustNameTheHostAndNotBeRevoked() throws Exception {
    X509Certificate server = issue(2, daysFromNow(30));
    assertThatThrownBy(() -> check(server, "localhost")).hasMessageContaining("move");
    Files.write(root.resolve("trusted/ca.der"), authority().getEncoded());
    check(server, "localhost");
    assertThatThrownBy(() -> check(server, "127.0.0.2"))
        .hasMessageContaining("Bad_CertificateHostNameInvalid");
    Files.write(
        root.resolve("trusted/ca.crl"),
        new X509v2CRLBuilder(AUTHORITY, daysFromNow(-1))
            .setNextUpdate(daysFromNow(1))
            .addCRLEntry(BigInteger.TWO, daysFromNow(-1), 0)
            .build(signer())
            .getEncoded());
    assertThatThrownBy(() -> check(server, "localhost"))
        .hasMessageContaining("Bad_CertificateRevoked");
    check(issue(3, daysFromNow(30)), "localhost");
  }

  @Test
  void anExpiredCertificateIsRefusedThoughListed() throws Exception {
    X509Certificate server = issue(2, daysFromNow(-1));
    Files.write(root.resolve("trusted/plc.der"), server.getEncoded());
    assertThatThrownBy(() -> check(server, "localhost")).hasMessageContaining("valid only from");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, ''", "UTF-8, '\uFEFF'", "UTF-16LE, '\uFEFF'"})
  void aPemFileCountsAsAnEditorSavedIt(String charset, String mark) throws Exception {
    X509Certificate server = issue(2, daysFromNow(30));
    String pem =
        mark
            + "-----BEGIN CERTIFICATE-----\r\n"
            + Base64.getMimeEncoder().encodeToString(server.getEncoded())
            + "\r\n-----END CERTIFICATE-----\r\n\r\n";
    Files.write(root.resolve("trusted/PLC.PEM"), pem.getBytes(charset));
    Files.writeString(root.resolve("trusted/notes.txt"), "not a certificate");
    assertThatCode(() -> check(server, "127.0.0.2")).doesNotThrowAnyException();
  }

  private void check(X509Certificate server, String host) throws UaException {
    folder.check(List.of(server), Optional.of(host));
  }

  private static X509Certificate authority() throws Exception {
    return signed(
        new JcaX509v3CertificateBuilder(
                AUTHORITY,
                BigInteger.ONE,
                LAST_YEAR,
                daysFromNow(365),
                AUTHORITY,
                authorityKeys.getPublic())
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
            .addExtension(
                Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign)));
  }

  private static X509Certificate issue(int serial, Date until) throws Exception {
    return signed(
        new JcaX509v3CertificateBuilder(
                AUTHORITY,
                BigInteger.valueOf(serial),
                LAST_YEAR,
                until,
                new X500Name("CN=PLC"),
                serverKeys.getPublic())
            .addExtension(
                Extension.subjectAlternativeName,
                false,
                new GeneralNames(new GeneralName(GeneralName.dNSName, "localhost"))));
  }

  private static X509Certificate signed(X509v3CertificateBuilder draft) throws Exception {
    return new JcaX509CertificateConverter().getCertificate(draft.build(signer()));
  }

  private static ContentSigner signer() throws Exception {
    return new JcaContentSignerBuilder("SHA256withRSA").build(authorityKeys.getPrivate());
  }

  private static Date daysFromNow(int days) {
    return Date.from(Instant.now().plus(Duration.ofDays(days)));
  }
}
