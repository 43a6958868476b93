package wolfwatt.field.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static wolfwatt.field.opcua.Links.awaitValue;
import static wolfwatt.field.opcua.Links.node;
import static wolfwatt.field.opcua.Links.read;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.Role;
import wolfwatt.sim.device.LinkCondition;
import wolfwatt.sim.device.OpcUaSimulator;
import wolfwatt.time.ManualClock;
import wolfwatt.time.SiteClock;

class OpcUaLinkTest {
  private static final Address POWER = node("ns=4;s=Power");
  private static final Address SOC = node("nsu=urn:plc;i=7");
  private static final Address SETPOINT = node("ns=1;s=Setpoint");
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
  private static final Plant PLANT = new Plant();

  @TempDir static Path state;
  private static OpcUaSimulator server;

  @BeforeAll
  static void serve() throws IOException {
    server =
        OpcUaSimulator.serve(
            OpcUaSimulator.loopback(),
            List.of(
                Point.plain("ess", Role.POWER_KW, "plc", POWER),
                Point.plain("ess", Role.SOC_PERCENT, "plc", SOC),
                Point.plain("ess", Role.SETPOINT_KW, "plc", SETPOINT)),
            PLANT,
            state);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void reset() {
    server.impair(LinkCondition.HEALTHY);
    PLANT.writes.clear();
    show(Role.POWER_KW, 12.5);
    show(Role.SOC_PERCENT, 40);
  }

  @Test
  void readsByIndexAndUriAndFaultsOnlyTheWrongPoints() throws LinkException {
    try (Link link = live()) {
      List<Reading> readings =
          link.read(
              List.of(POWER, node("ns=4;s=Typo"), node("nsu=urn:other;i=7"), SOC, node("i=85")));
      assertThat(readings)
          .extracting(Reading::quality)
          .containsExactly(
              Quality.GOOD, Quality.REFUSED, Quality.REFUSED, Quality.GOOD, Quality.REFUSED);
      assertThat(readings.get(0).value()).isEqualTo(12.5);
      assertThat(readings.get(1).detail()).contains("no such node");
      assertThat(readings.get(2).detail()).contains("no such namespace", "urn:plc");
      assertThat(readings.get(3).value()).isEqualTo(40);
    }
  }

  @Test
  void lockStepSeesEveryUpdateAndEveryWriteAtOnce() throws LinkException {
    try (Link link = Links.open(server.endpoint(), state, SiteClock.SYSTEM, true)) {
      for (int cycle = 0; cycle < 100; cycle++) {
        show(Role.POWER_KW, cycle);
        assertThat(read(link, POWER).value()).isEqualTo(cycle);
        link.write(SETPOINT, -cycle);
        assertThat(PLANT.values.get(Role.SETPOINT_KW)).isEqualTo(-cycle);
      }
    }
  }

  @Test
  void aLiveLinkFollowsChangesAndTheLossOfAValue() throws LinkException {
    try (Link link = live()) {
      awaitValue(link, POWER, 12.5);
      show(Role.POWER_KW, -3);
      awaitValue(link, POWER, -3);
      show(Role.POWER_KW, Double.NaN);
      await().atMost(Links.PATIENT).until(() -> read(link, POWER).quality() == Quality.NO_VALUE);
      link.write(SETPOINT, 5);
      assertThat(read(link, SETPOINT).value()).isEqualTo(5);
    }
  }

  @Test
  void anUnchangedValueIsFreshOnlyWhileTheSubscriptionIsHeardFrom() throws Exception {
    ManualClock clock = new ManualClock(START);
    try (Relay relay = new Relay(Links.port(server));
        Link link =
            Links.open(
                Links.endpoint(
                    relay.port(), MessageSecurityMode.None, Links.ANONYMOUS, Duration.ofSeconds(2)),
                state,
                clock,
                false)) {
      awaitValue(link, POWER, 12.5);
      // Only a subscribed value can be older than the call that returns it.
      Callable<Boolean> subscribed =
          () -> {
            long before = clock.nanos();
            clock.advance(Duration.ofNanos(1));
            return read(link, POWER).nanos() == before;
          };
      await().atMost(Links.PATIENT).pollInSameThread().until(subscribed);
      clock.advance(Duration.ofHours(1));
      await("a keep-alive renews it").atMost(Links.PATIENT).pollInSameThread().until(subscribed);

      relay.stall();
      assertThatThrownBy(
              () -> {
                // Twice, as one last message may have been on its way.
                for (int i = 0; i < 2; i++) {
                  clock.advance(Duration.ofSeconds(1));
                  read(link, POWER);
                }
              })
          .hasMessageContaining("in time");
    }
  }

  @Test
  void aRefusedWriteIsAnError() {
    try (Link link = live()) {
      assertThatThrownBy(() -> link.write(POWER, 1)).hasMessageContaining("read-only");
      assertThatThrownBy(() -> link.write(node("ns=4;s=Typo"), 1))
          .hasMessageContaining("no such node");
    }
  }

  @Test
  void aReadOnlyLinkNeverWrites() {
    try (Link link =
        server
            .endpoint()
            .open(new LinkContext("plc", "site", SiteClock.SYSTEM, state, false, false))) {
      assertThatThrownBy(() -> link.write(SETPOINT, 1)).hasMessageContaining("reading only");
    }
    assertThat(PLANT.writes).isEmpty();
  }

  @Test
  void fetchesADocument() throws LinkException {
    Address address = OpcUaSimulator.forecastAddress("all");
    server.offer(address, new Payload.Document("time,price\n".getBytes(StandardCharsets.UTF_8)));
    try (Link link = live()) {
      assertThat(((Payload.Document) link.fetch(address).orElseThrow()).bytes())
          .asString()
          .isEqualTo("time,price\n");
    }
  }

  @Test
  void fetchesAnArrayInEitherLayout() throws LinkException {
    Payload.Block block =
        new Payload.Block(START, Duration.ofMinutes(15), new double[] {1, Double.NaN, 3});
    Address timed =
        new OpcUaAddress(
            node("ns=4;s=Values").node(),
            Optional.of(
                new OpcUaAddress.Timing(node("nsu=urn:late;s=Start").node(), block.step())));
    try (Link link = live()) {
      for (Address address : List.of(node("ns=4;s=Whole"), timed)) {
        server.offer(address, block);
        Payload.Block fetched = (Payload.Block) link.fetch(address).orElseThrow();
        assertThat(fetched.start()).isEqualTo(START);
        assertThat(fetched.step()).isEqualTo(block.step());
        assertThat(Arrays.toString(fetched.values())).isEqualTo("[1.0, NaN, 3.0]");
        server.offer(address, new Payload.Block(Instant.EPOCH, block.step(), block.values()));
        assertThat(link.fetch(address)).as("a start of 0 marks a block being filled").isEmpty();
      }
      assertThatThrownBy(() -> link.fetch(POWER)).hasMessageContaining("holds no forecast");
    }
  }

  @ParameterizedTest
  @CsvSource({"DOWN, UNREACHABLE", "GARBLED, MALFORMED", "SLOW, TIMEOUT"})
  void namesEachTroubleAndRecoversFromIt(LinkCondition.Kind kind, Quality quality) {
    int port = Links.port(server);
    try (Link link =
        Links.open(
            Links.endpoint(port, MessageSecurityMode.None, Links.ANONYMOUS, Duration.ofSeconds(2)),
            state,
            SiteClock.SYSTEM,
            true)) {
      awaitValue(link, POWER, 12.5);
      long session = link.session();
      server.impair(new LinkCondition(kind, Duration.ofSeconds(30)));
      assertThatThrownBy(() -> read(link, POWER))
          .isInstanceOfSatisfying(
              LinkException.class,
              e -> assertThat(e.quality()).as(e.getMessage()).isEqualTo(quality));
      server.impair(LinkCondition.HEALTHY);
      awaitValue(link, POWER, 12.5);
      assertThat(link.session()).isGreaterThan(session);
    }
  }

  private static Link live() {
    return Links.live(server.endpoint(), state);
  }

  private static void show(Role role, double value) {
    PLANT.values.put(role, value);
    server.update();
  }
}
