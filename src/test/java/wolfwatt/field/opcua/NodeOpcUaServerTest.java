package wolfwatt.field.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static wolfwatt.field.opcua.Links.awaitValue;
import static wolfwatt.field.opcua.Links.node;
import static wolfwatt.field.opcua.Links.read;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Peers;
import wolfwatt.Sites;
import wolfwatt.field.Address;
import wolfwatt.field.Field;
import wolfwatt.field.FieldSettings;
import wolfwatt.field.Link;
import wolfwatt.field.LinkException;
import wolfwatt.field.Offer;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.PointOptions;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.input.Secret;
import wolfwatt.site.Site;
import wolfwatt.time.SiteClock;

/** Our driver against a server that we did not write, signed and encrypted. */
class NodeOpcUaServerTest {
  private static final Address POWER = plc("Power");

  @TempDir static Path home;
  @TempDir static Path state;
  private static NodeOpcUa server;
  private static int port;

  @BeforeAll
  static void startAndIntroduce() throws Exception {
    port = Peers.freePort();
    server = new NodeOpcUa("opcua-server.js", home, port);
    server.awaitLine("ready");
    try (Link link = secured(port, Links.EMS)) {
      assertThatThrownBy(() -> read(link, POWER))
          .hasMessageContaining("Wolfwatt does not trust the server");
      Links.trustRejected(state.resolve("opcua"));
      assertThatThrownBy(() -> read(link, POWER))
          .hasMessageContaining("trust Wolfwatt's certificate");
      server.tell("trust " + state.resolve("opcua/own/certificate.der"));
    }
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void badAndUncertainNumbersAreNotUsed() throws LinkException {
    try (Link link = secured(port, Links.EMS)) {
      List<Reading> readings =
          link.read(
              Stream.of("Power", "Running", "Doubtful", "Broken", "Label")
                  .<Address>map(NodeOpcUaServerTest::plc)
                  .toList());
      assertThat(readings)
          .extracting(Reading::quality)
          .containsExactly(
              Quality.GOOD, Quality.GOOD, Quality.UNCERTAIN, Quality.NO_VALUE, Quality.MALFORMED);
      assertThat(readings.stream().map(Reading::value).toList())
          .isEqualTo(List.of(12.5, 1.0, Double.NaN, Double.NaN, Double.NaN));
    }
  }

  /** The script refuses a write that has a time stamp, or any type but the node's. */
  @ParameterizedTest
  @CsvSource({
    "Float, -7.25, Float -7.25",
    "Int16, -7.6, Int16 -8",
    "UInt32, 4e9, UInt32 4000000000",
    "Boolean, 1, Boolean true",
    "Real, 2.5, Float 2.5"
  })
  void writesTheValueAloneAsTheNodesOwnType(String name, double value, String arrives)
      throws LinkException {
    try (Link link = secured(port, Links.EMS)) {
      link.write(plc(name), value);
      server.awaitLine("wrote " + name + " " + arrives);
    }
  }

  @Test
  void aSetpointThatDoesNotFitIsRefusedAndNeverWrapped() {
    try (Link link = secured(port, Links.EMS)) {
      assertThatThrownBy(() -> link.write(plc("Int16"), 70_000))
          .isInstanceOfSatisfying(
              LinkException.class, e -> assertThat(e.quality()).isEqualTo(Quality.OUT_OF_RANGE));
      assertThatThrownBy(() -> link.write(plc("Stubborn"), 1))
          .hasMessageContaining("Bad_TypeMismatch");
    }
  }

  @Test
  void aForecastIsUsedOnlyWhileItHoldsStill() throws LinkException {
    try (Link link = secured(port, Links.EMS)) {
      Address timed =
          new OpcUaAddress(
              plc("Load").node(),
              Optional.of(new OpcUaAddress.Timing(plc("LoadStart").node(), Duration.ofHours(1))));
      Payload.Block block = (Payload.Block) link.fetch(timed).orElseThrow();
      assertThat(block.start()).isEqualTo("2026-03-01T00:00:00Z");
      assertThat(block.values()).containsExactly(10, 20, 30);
      assertThat(link.fetch(plc("Changing"))).isEmpty();
    }
  }

  @Test
  void listsWhatTheServerOffers() throws LinkException {
    try (Link link = secured(port, Links.EMS)) {
      assertThat(link.browse())
          .contains(
              new Offer("node: 'nsu=urn:plc;s=Power'", "Plant/Power", "Double", "12.5", false),
              new Offer("node: 'nsu=urn:plc;s=Load'", "Plant/Load", "Float[3]", "", false))
          .anyMatch(offer -> offer.name().equals("Plant/Int16") && offer.writable())
          .allMatch(offer -> offer.name().startsWith("Plant/"))
          .filteredOn(offer -> offer.name().startsWith("Plant/Cell"))
          .hasSize(600);
    }
  }

  @Test
  void readsMoreNodesThanTheServerTakesAtOnce() throws LinkException {
    try (Link link = secured(port, Links.EMS)) {
      assertThat(
              link.read(IntStream.range(0, 600).<Address>mapToObj(i -> plc("Cell" + i)).toList()))
          .extracting(Reading::value)
          .isEqualTo(IntStream.range(0, 600).asDoubleStream().boxed().toList());
    }
  }

  @Test
  void aWrongPasswordIsSaidSoAndNotTriedAgainAtOnce() {
    try (Link link = secured(port, new Login.Password("guest", new Secret("wrong guess"), false))) {
      for (int attempt = 0; attempt < 3; attempt++) {
        assertThatThrownBy(() -> read(link, POWER))
            .hasMessageContaining("check username and password")
            .hasMessageNotContaining("wrong guess");
      }
    }
    server.awaitLine("login guest");
    assertThat(server.lines).containsOnlyOnce("login guest");
  }

  @Test
  void logsInWithAUserCertificate() throws Exception {
    Path user = state.resolve("user");
    new CertificateFolder(user).own("operator", "localhost");
    server.tell("admit " + user.resolve("own/certificate.der"));
    try (Link link =
        secured(
            port,
            new Login.UserCertificate(
                user.resolve("own/certificate.der"), user.resolve("own/private-key.pem")))) {
      assertThat(read(link, POWER).value()).isEqualTo(12.5);
    }
  }

  @Test
  void aSessionThatWasLostIsClosedOnTheServerBeforeAnythingElse() throws Exception {
    try (Relay relay = new Relay(port);
        Link link = secured(relay.port(), Links.EMS)) {
      awaitValue(link, POWER, 12.5);
      relay.cut();
      server.lines.clear();
      relay.mend();
      await()
          .atMost(Links.PATIENT)
          .ignoreExceptions()
          .until(() -> read(link, POWER).isGood() && link.session() == 2);
      assertThat(server.awaitLine("closed")).isEqualTo("Wolfwatt test site plc");
    }
  }

  @Test
  void subscribedReadingsResumeAfterARestart() throws Exception {
    try (Link link = secured(port, Links.EMS)) {
      awaitValue(link, plc("Level"), 0);
      server.tell("restart");
      server.tell("set Level 1");
      awaitValue(link, plc("Level"), 1);
      server.tell("set Level 2");
      awaitValue(link, plc("Level"), 2);
      assertThat(link.session()).isGreaterThan(1);
      server.tell("watched");
      assertThat(server.awaitLine("subscriptions")).isEqualTo("1");
    }
  }

  @Test
  void aSiteIsReadAndCommandedThroughTheField() {
    Site site =
        Sites.site(
            "{name: plant, storage: [{id: ess, max_kwh: 100, initial_kwh: 50, max_charge_kw: 50, max_discharge_kw: 50}]}");
    Wiring wiring =
        new Wiring(
            Map.of("plc", Links.endpoint(port, MessageSecurityMode.SignAndEncrypt, Links.EMS)),
            List.of(
                Point.plain("ess", Role.SOC_PERCENT, "plc", plc("Cell40")),
                Point.plain("ess", Role.POWER_KW, "plc", node("ns=2;s=Power")),
                new Point(
                    "ess", Role.SETPOINT_KW, "plc", plc("Int16"), 0.1, 0, PointOptions.DEFAULT)),
            List.of());
    FieldSettings settings =
        new FieldSettings(
            Duration.ofMillis(100), Links.PATIENT, SiteClock.SYSTEM, state, true, false);
    try (Field field = Field.open(wiring, List.of(), site, settings)) {
      await()
          .atMost(Links.PATIENT)
          .untilAsserted(
              () -> assertThat(field.freeze().value("ess", Role.SOC_PERCENT)).hasValue(40));
      assertThat(field.freeze().value("ess", Role.POWER_KW)).hasValue(12.5);
      field.command("ess", -21.5);
      assertThat(server.awaitLine("wrote Int16 Int16 -215")).isEmpty();
    }
  }

  private static OpcUaAddress plc(String name) {
    return node("nsu=urn:plc;s=" + name);
  }

  private static Link secured(int at, Login login) {
    return Links.live(Links.endpoint(at, MessageSecurityMode.SignAndEncrypt, login), state);
  }
}
