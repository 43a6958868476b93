package wolfwatt.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.field.Address;
import wolfwatt.field.opcua.OpcUaEndpoint;
import wolfwatt.input.Section;
import wolfwatt.input.YamlReader;

class OpcUaReaderTest {
  private static final String URL = "opcua: 'opc.tcp://127.0.0.1'";

  @Test
  void aConnectionIsEncryptedUnlessItSaysOtherwise() {
    OpcUaEndpoint plain = endpoint(URL);
    assertThat(plain.describe()).isEqualTo("opc.tcp://127.0.0.1:4840");
    assertThat(plain.policy()).isEqualTo(SecurityPolicy.Basic256Sha256);
    assertThat(plain.mode()).isEqualTo(MessageSecurityMode.SignAndEncrypt);
    assertThat(endpoint(URL + ", security: None").mode()).isEqualTo(MessageSecurityMode.None);
    assertThat(endpoint(URL + ", security: aes256-sha256-rsapss, security_mode: sign").policy())
        .isEqualTo(SecurityPolicy.Aes256_Sha256_RsaPss);
  }

  @Test
  void aPasswordIsNeverShown() {
    assertThat(endpoint(URL + ", username: ems, password: hunter2").toString())
        .contains("ems")
        .doesNotContain("hunter2");
    assertThatThrownBy(() -> endpoint("opcua: 'opc.tcp://ems:hunter2@127.0.0.1'"))
        .hasMessageContaining("must not hold a login")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "security: Basic128Rsa15 | one of Basic256Sha256",
        "security: false | one of Basic256Sha256",
        "security: None, security_mode: Sign | no meaning",
        "username: ems | password is missing",
        "user_key: a.pem | user_certificate is missing",
        "username: a, password: b, user_key: c | not both",
        "timeout: 5 | with its unit"
      })
  void refusesAWrongConnection(String keys, String cause) {
    assertThatThrownBy(() -> endpoint(URL + ", " + keys))
        .hasMessageContainingAll("site.yaml:2", cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ns=2;s=A;b=c",
        "ns=3;s=\"DB 1\".\"Power\"",
        "nsu=http://localhost/UA/;i=7",
        "nsu=urn:a%3Bb;s=x",
        "i=2258",
        "ns=1;b=AQID",
        "ns=1;g=09087e75-8e5e-499b-954f-f2a9603db28a"
      })
  void aNodeIdReadsBackAsWritten(String node) {
    assertThat(address(node).describe()).isEqualToIgnoringCase(node);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Power",
        "ns=2",
        "ns=2;s=",
        "ns=70000;i=1",
        "ns=2;i=x",
        "ns=2;i=-1",
        "ns=2;i=4294967296",
        "ns=2;g=1",
        "ns=1;b=!",
        "svr=1;ns=2;i=1"
      })
  void refusesAWrongNodeId(String node) {
    assertThatThrownBy(() -> address(node))
        .hasMessageContainingAll("site.yaml:2", "a node id such as");
  }

  private static OpcUaEndpoint endpoint(String keys) {
    return (OpcUaEndpoint) read(keys, new OpcUaReader()::endpoint);
  }

  private static Address address(String node) {
    return read(
        "node: '" + node + "'", point -> new OpcUaReader().address(point, ProtocolReader.Use.READ));
  }

  private static <T> T read(String keys, Function<Section, T> reader) {
    YamlReader yaml = new YamlReader(name -> null);
    T result =
        reader.apply(
            yaml.open(Path.of("site.yaml"), "\nitem: {" + keys + "}").get("item").section());
    yaml.finish();
    return result;
  }
}
