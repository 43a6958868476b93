package wolfwatt.field.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wolfwatt.field.opcua.Links.read;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Link;
import wolfwatt.field.LinkException;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Secret;
import wolfwatt.sim.device.OpcUaSimulator;
import wolfwatt.time.SiteClock;

class SecurityTest {
  private static final Address POWER = OpcUaSimulator.address("ess", Role.POWER_KW);
  private static final Address SETPOINT = OpcUaSimulator.address("ess", Role.SETPOINT_KW);

  private final Plant plant = new Plant();
  @TempDir Path state;

  @Test
  void eachSideSaysWhichFileToPutWhere() throws Exception {
    try (OpcUaSimulator server = serve(MessageSecurityMode.SignAndEncrypt, Links.EMS);
        Link link = Links.live(server.endpoint(), state)) {
      assertThatThrownBy(() -> read(link, POWER))
          .hasMessageContainingAll(
              "Wolfwatt does not trust the server's certificate",
              "Wolfwatt simulator",
              "move " + state.resolve("opcua/rejected"),
              "into " + state.resolve("opcua/trusted"));
      Links.trustRejected(state.resolve("opcua"));
      assertThatThrownBy(() -> read(link, POWER))
          .hasMessageContainingAll(
              "the server does not trust Wolfwatt's certificate",
              state.resolve("opcua/own/certificate.der").toString());
      Links.trustRejected(state.resolve("opcua-simulator"));
      assertThat(read(link, POWER).value()).isEqualTo(12.5);
    }
  }

  @Test
  void securityIsNeverLoweredAndAPasswordIsClearOnlyWhenAskedFor() throws Exception {
    Login careless = new Login.Password("ems", new Secret("open sesame"), true);
    try (OpcUaSimulator server = serve(MessageSecurityMode.None, careless);
        Relay relay = new Relay(Links.port(server))) {
      assertThatThrownBy(() -> readVia(relay, MessageSecurityMode.SignAndEncrypt, Links.EMS))
          .hasMessageContainingAll("does not offer security Basic256Sha256", "[None]");
      assertThatThrownBy(() -> readVia(relay, MessageSecurityMode.None, Links.ANONYMOUS))
          .hasMessageContainingAll("does not offer the login Anonymous", "[UserName]");
      assertThatThrownBy(() -> readVia(relay, MessageSecurityMode.None, Links.EMS))
          .hasMessageContaining("allow_clear_password");
      assertThat(relay.hasHeard("open sesame")).isFalse();
      assertThat(readVia(relay, MessageSecurityMode.None, careless)).isEqualTo(12.5);
      assertThat(relay.hasHeard("open sesame")).isTrue();
    }
  }

  @Test
  void withoutSecurityAPasswordIsEncryptedAndOnlyForATrustedServer() throws Exception {
    try (OpcUaSimulator server = serve(MessageSecurityMode.None, Links.EMS);
        Relay relay = new Relay(Links.port(server))) {
      assertThatThrownBy(() -> readVia(relay, MessageSecurityMode.None, Links.EMS))
          .hasMessageContaining("Wolfwatt does not trust");
      Links.trustRejected(state.resolve("opcua"));
      assertThat(readVia(relay, MessageSecurityMode.None, Links.EMS)).isEqualTo(12.5);
      assertThat(relay.hasHeard("open sesame")).isFalse();
    }
  }

  /** Signed but not encrypted, so that the relay can tell which message is the write. */
  @Test
  void aSecuredSessionIsAlsoClosedAgainstAHeldWrite() throws Exception {
    Path user = state.resolve("user");
    new CertificateFolder(user).own("operator", "localhost");
    Login login =
        new Login.UserCertificate(
            user.resolve("own/certificate.der"), user.resolve("own/private-key.pem"));
    try (OpcUaSimulator server = serve(MessageSecurityMode.Sign, login);
        Relay relay = new Relay(Links.port(server));
        Link link =
            Links.open(
                Links.endpoint(
                    relay.port(), MessageSecurityMode.Sign, login, Duration.ofSeconds(2)),
                state,
                SiteClock.SYSTEM,
                true)) {
      new CertificateFolder(state.resolve("opcua")).own("site", "localhost");
      Files.copy(
          state.resolve("opcua/own/certificate.der"),
          state.resolve("opcua-simulator/trusted/ems.der"));
      Files.copy(
          state.resolve("opcua-simulator/own/certificate.der"),
          state.resolve("opcua/trusted/plc.der"));
      Links.awaitValue(link, POWER, 12.5);
      relay.stallAt(111.111);
      assertThatThrownBy(() -> link.write(SETPOINT, 111.111)).hasMessageContaining("in time");
      Links.awaitValue(link, POWER, 12.5);
      link.write(SETPOINT, 2);
      relay.deliverLate();
      assertThat(plant.writes).containsExactly(2.0);
    }
  }

  @Test
  void nodeOpcUaReadsWritesAndSubscribesOnOurSimulator(@TempDir Path home) throws Exception {
    try (OpcUaSimulator server = serve(MessageSecurityMode.SignAndEncrypt, Links.EMS);
        NodeOpcUa client = new NodeOpcUa("opcua-client.js", home, server.endpoint().describe())) {
      client.awaitLine("refused");
      Links.trustRejected(state.resolve("opcua-simulator"));
      client.tell("connect");
      assertThat(client.awaitLine("browsed")).contains("ess.power_kw", "ess.setpoint_kw");
      assertThat(client.awaitLine("read")).isEqualTo("12.5");
      assertThat(plant.writes).containsExactly(-4.0);
      plant.values.put(Role.POWER_KW, 13.5);
      server.update();
      client.awaitLine("changed 13.5");
    }
  }

  @Test
  void theSimulatorServesLoopbackOnly() {
    OpcUaEndpoint open = Links.endpoint(0, MessageSecurityMode.None, Links.ANONYMOUS);
    // The name is refused as written, before any look-up.
    Endpoint remote =
        new OpcUaEndpoint(
            URI.create("opc.tcp://plc.invalid:0"),
            open.policy(),
            open.mode(),
            open.login(),
            open.timeout(),
            open.sampleEvery());
    assertThatThrownBy(() -> OpcUaSimulator.serve(remote, List.of(), plant, state))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("loopback");
  }

  private OpcUaSimulator serve(MessageSecurityMode mode, Login login) throws IOException {
    plant.values.put(Role.POWER_KW, 12.5);
    return OpcUaSimulator.serve(
        Links.endpoint(0, mode, login),
        List.of(
            Point.plain("ess", Role.POWER_KW, "plc", POWER),
            Point.plain("ess", Role.SETPOINT_KW, "plc", SETPOINT)),
        plant,
        state);
  }

  private double readVia(Relay relay, MessageSecurityMode mode, Login login) throws LinkException {
    try (Link link = Links.live(Links.endpoint(relay.port(), mode, login), state)) {
      return read(link, POWER).value();
    }
  }
}
