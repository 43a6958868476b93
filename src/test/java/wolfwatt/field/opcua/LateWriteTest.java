package wolfwatt.field.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static wolfwatt.field.opcua.Links.awaitValue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkException;
import wolfwatt.field.Point;
import wolfwatt.field.Quality;
import wolfwatt.field.Role;
import wolfwatt.sim.device.OpcUaSimulator;
import wolfwatt.time.SiteClock;

/** An old setpoint must never reach a device. */
class LateWriteTest {
  private static final Address POWER = OpcUaSimulator.address("ess", Role.POWER_KW);
  private static final Address SETPOINT = OpcUaSimulator.address("ess", Role.SETPOINT_KW);
  private static final double OLD = 111.111;
  private static final double NEW = 222.222;
  private static final Plant PLANT = new Plant();

  @TempDir static Path state;
  private static OpcUaSimulator server;
  private Relay relay;
  private Link link;

  @BeforeAll
  static void serve() throws IOException {
    PLANT.values.put(Role.POWER_KW, 1.0);
    server =
        OpcUaSimulator.serve(
            OpcUaSimulator.loopback(),
            List.of(
                Point.plain("ess", Role.POWER_KW, "plc", POWER),
                Point.plain("ess", Role.SETPOINT_KW, "plc", SETPOINT)),
            PLANT,
            state);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void connect() throws IOException {
    PLANT.writes.clear();
    relay = new Relay(Links.port(server));
    link =
        Links.open(
            Links.endpoint(
                relay.port(), MessageSecurityMode.None, Links.ANONYMOUS, Duration.ofSeconds(2)),
            state,
            SiteClock.SYSTEM,
            true);
    awaitValue(link, POWER, 1);
  }

  @AfterEach
  void disconnect() throws IOException {
    link.close();
    relay.close();
  }

  @Test
  void aWriteIssuedWhileTheLinkIsDownIsNeverSent() throws Exception {
    relay.cut();
    assertThatThrownBy(() -> link.write(SETPOINT, OLD)).isInstanceOf(LinkException.class);
    relay.mend();
    assertOnlyTheNewValueArrives();
    assertThat(relay.hasHeard(OLD)).isFalse();
  }

  @Test
  void aWriteIsNotSentIntoALinkThatHasStalled() throws Exception {
    relay.stall();
    assertTimesOut();
    assertOnlyTheNewValueArrives();
    assertThat(relay.hasHeard(OLD)).isFalse();
  }

  @Test
  void aWriteHeldUpOnItsWayIsTurnedAwayOnceWeAreBack() throws Exception {
    relay.stallAt(OLD);
    assertTimesOut();
    assertThat(relay.hasHeard(OLD)).isTrue();
    assertOnlyTheNewValueArrives();
  }

  @Test
  void aWritePendingWhenTheLinkDropsIsNotSentAgain() throws Exception {
    relay.stallAt(OLD);
    FutureTask<Void> cutter =
        new FutureTask<>(
            () -> {
              await().atMost(Links.PATIENT).until(() -> relay.hasHeard(OLD));
              relay.cut();
              return null;
            });
    new Thread(cutter).start();
    assertThatThrownBy(() -> link.write(SETPOINT, OLD)).isInstanceOf(LinkException.class);
    cutter.get();
    relay.mend();
    assertOnlyTheNewValueArrives();
  }

  /** Shows that the tests above can fail, and what no client can prevent. */
  @Test
  void aHeldWriteDoesArriveWhileItsSessionStillStands() throws Exception {
    relay.stallAt(OLD);
    assertTimesOut();
    relay.deliverLate();
    assertThat(PLANT.writes).containsExactly(OLD);
  }

  private void assertTimesOut() {
    assertThatThrownBy(() -> link.write(SETPOINT, OLD))
        .isInstanceOfSatisfying(
            LinkException.class, e -> assertThat(e.quality()).isEqualTo(Quality.TIMEOUT));
  }

  private void assertOnlyTheNewValueArrives() throws Exception {
    awaitValue(link, POWER, 1);
    link.write(SETPOINT, NEW);
    relay.deliverLate();
    assertThat(PLANT.writes).containsExactly(NEW);
  }
}
