package wolfwatt.field.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static wolfwatt.field.modbus.Links.holding;
import static wolfwatt.field.modbus.RegisterType.INT16;
import static wolfwatt.field.modbus.RegisterType.INT32;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkException;
import wolfwatt.field.Payload;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.modbus.FakeDevice.Request;
import wolfwatt.field.modbus.ModbusEndpoint.Dialect;
import wolfwatt.field.modbus.ModbusEndpoint.WriteFunction;

class ModbusLinkTest {
  private static final Duration BRIEF = Duration.ofMillis(200);

  private final FakeDevice device;
  private final Link link;

  ModbusLinkTest() throws IOException {
    device = new FakeDevice();
    link = Links.open(device.endpoint());
  }

  @AfterEach
  void close() throws IOException {
    link.close();
    device.close();
  }

  @Test
  void readsNeighboursInBlocksOfAtMost125Registers() throws Exception {
    device.set(0, IntStream.range(0, 400).toArray());
    Address[] addresses =
        IntStream.range(0, 40).mapToObj(i -> holding(390 - 10 * i, INT16)).toArray(Address[]::new);
    assertThat(Links.values(link, addresses))
        .isEqualTo(IntStream.range(0, 40).mapToObj(i -> 390.0 - 10 * i).toList());
    assertThat(device.requests).extracting(Request::count).containsExactly(121, 121, 121, 1);
  }

  @Test
  void splitsABlockThatCrossesUnmappedRegistersAndRemembersIt() throws Exception {
    device.set(0, 1, 2);
    device.set(10, 3, 4);
    Address[] addresses = {
      holding(0, INT16), holding(1, INT16), holding(10, INT16), holding(11, INT16)
    };
    assertThat(Links.values(link, addresses)).containsExactly(1.0, 2.0, 3.0, 4.0);
    device.requests.clear();
    assertThat(Links.values(link, addresses)).containsExactly(1.0, 2.0, 3.0, 4.0);
    assertThat(device.requests).containsExactly(new Request(1, 3, 0, 2), new Request(1, 3, 10, 2));
  }

  @Test
  void oneWrongAddressSpoilsOnlyItself() throws Exception {
    device.set(0, 7);
    List<Reading> readings = link.read(List.of(holding(1, INT16), holding(0, INT16)));
    assertThat(readings)
        .extracting(Reading::quality)
        .containsExactly(Quality.REFUSED, Quality.GOOD);
    assertThat(readings.get(0).detail()).contains("holding 1", "illegal address");
  }

  @Test
  void appliesTheScaleFactorToWrites() throws Exception {
    device.set(0, 0, -2);
    link.write(holding(0, INT16).withScaleFactor(1), 12.34);
    assertThat(device.get(0, 1)).containsExactly(1234);
    device.set(1, -1);
    link.write(holding(0, INT16).withScaleFactor(1), 12.34);
    assertThat(device.get(0, 1)).containsExactly(123);
  }

  @Test
  void readsAScaleFactorInOneRequestWithItsValue() throws Exception {
    device.set(0, new int[101]);
    device.set(0, 1234);
    device.set(100, -2);
    assertThat(Links.values(link, holding(0, INT16).withScaleFactor(100))).containsExactly(12.34);
    assertThat(device.requests).hasSize(1);
  }

  @Test
  void neverPairsAValueWithAnotherMomentsScaleFactor() throws Exception {
    device.set(0, 1200);
    device.set(500, -2);
    device.afterRequest =
        request -> {
          device.set(0, 120);
          device.set(500, -1);
        };
    assertThat(Links.values(link, holding(0, INT16).withScaleFactor(500))).containsExactly(12.0);
  }

  @Test
  void sendsNothingForASetpointThatDoesNotFit() {
    device.set(0, 5);
    assertThatThrownBy(() -> link.write(holding(0, RegisterType.UINT16), 70_000))
        .hasMessageContaining("does not fit");
    assertThat(device.requests).isEmpty();
  }

  @Test
  void aLinkThatMayNotWriteSendsNothing() {
    try (Link shadow = Links.open(device.endpoint(), false)) {
      assertThatThrownBy(() -> shadow.write(holding(0, INT16), 1))
          .hasMessageContaining("only reads");
    }
    assertThat(device.requests).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"AUTO, 6, 16 16", "AUTO, 16, 16 6 6", "MULTIPLE, 6, 16 16", "SINGLE, 16, 6 6"})
  void writesWithTheFunctionThatTheDeviceTakes(WriteFunction setting, int unknown, String used)
      throws Exception {
    device.set(0, 0);
    device.unknownFunctions.add(unknown);
    try (Link choosy =
        Links.open(
            new ModbusEndpoint(
                device.endpoint().line(),
                1,
                Links.PATIENT,
                new Dialect(125, 16, setting, Duration.ZERO)))) {
      choosy.write(holding(0, INT16), 1);
      choosy.write(holding(0, INT16), 2);
    }
    assertThat(device.get(0, 1)).containsExactly(2);
    assertThat(device.requests.stream().map(request -> "" + request.function()))
        .containsExactly(used.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "0000 0007 02 03 04 0000 0005, unit 2 answered",
    "0000 0005 01 03 02 0005, does not hold the 4 bytes",
    "0000 0005 01 03 04 0005, does not hold the 4 bytes",
    "0000 0009 01 03 06 0000 0005 0000, does not hold the 4 bytes",
    "0000 0007 01 04 04 0000 0005, has function 4",
    "0001 0007 01 03 04 0000 0005, not Modbus TCP",
    "0000 FFFF 01 03 04 0000 0005, not Modbus TCP"
  })
  void aWrongReplyIsNoReadingAndTheNextIsGood(String reply, String detail) throws Exception {
    device.set(0, 0, 9);
    replyWith(reply);
    Reading reading = Links.read(link, holding(0, INT32));
    assertThat(reading.quality()).isEqualTo(Quality.MALFORMED);
    assertThat(reading.detail()).contains(detail);
    device.tamper = bytes -> bytes;
    assertThat(Links.values(link, holding(0, INT32))).containsExactly(9.0);
  }

  @Test
  void passesOverAReplyToAnEarlierRequest() throws Exception {
    device.set(0, 9);
    device.tamper =
        bytes ->
            HexFormat.of().parseHex("7777000000050103020005" + HexFormat.of().formatHex(bytes));
    assertThat(Links.values(link, holding(0, INT16))).containsExactly(9.0);
  }

  @Test
  void aWrongEchoFailsTheWrite() {
    device.set(0, 0);
    replyWith("0000 0006 01 10 0001 0001");
    assertThatThrownBy(() -> link.write(holding(0, INT16), 1))
        .hasMessageContaining("confirmed another write");
  }

  @Test
  void aGatewaysOwnErrorCountsAsSilence() {
    replyWith("0000 0003 01 83 0B");
    assertThatThrownBy(() -> Links.read(link, holding(0, INT16)))
        .hasMessageContaining("no reply from");
  }

  @Test
  void aSilentDeviceGetsEachWriteOnceAndTheConnectionIsAborted() {
    device.deadUnits.add(1);
    try (Link hasty = Links.open(Links.tcp(device.port(), 1, Duration.ofMillis(500)))) {
      for (int sent = 1; sent <= 2; sent++) {
        assertThatThrownBy(() -> hasty.write(holding(0, INT16), 1))
            .hasMessageContaining("no reply from");
        int expected = sent;
        await().until(() -> device.resets.get() == expected);
        assertThat(device.writes()).hasSize(sent);
      }
    }
  }

  @Test
  void readsOnAfterTheDeviceHangsUpOnAnIdleClient() throws Exception {
    device.set(0, 9);
    Links.read(link, holding(0, INT16));
    long session = link.session();
    device.hangUp();
    assertThat(Links.values(link, holding(0, INT16))).containsExactly(9.0);
    assertThat(link.session()).isGreaterThan(session);
  }

  @Test
  void aDeadUnitNeitherBreaksNorHogsTheSharedConnection() throws Exception {
    device.set(0, 9);
    device.deadUnits.add(2);
    try (Link dead = Links.open(Links.tcp(device.port(), 2, BRIEF))) {
      for (int cycle = 0; cycle < 20; cycle++) {
        assertThat(Links.values(link, holding(0, INT16))).containsExactly(9.0);
        assertThatThrownBy(() -> Links.read(dead, holding(0, INT16)))
            .hasMessageContaining("unit 2");
        assertThatThrownBy(() -> dead.write(holding(0, INT16), 1)).hasMessageContaining("unit 2");
      }
      assertThat(device.requests).filteredOn(request -> request.unit() == 2).hasSizeBetween(1, 10);
      assertThat(device.connections).hasValue(1);
      assertThat(device.writes()).isEmpty();

      long session = dead.session();
      device.deadUnits.clear();
      await()
          .atMost(Links.PATIENT)
          .ignoreExceptions()
          .until(() -> Links.read(dead, holding(0, INT16)).isGood());
      assertThat(dead.session()).isGreaterThan(session);
    }
  }

  @Test
  void dropsAForecastThatChangesWhileItIsRead() throws Exception {
    device.set(0, 0x6000, 0, 900, 2, 10, 20);
    assertThat(((Payload.Block) link.fetch(holding(0, INT16)).orElseThrow()).values())
        .containsExactly(10, 20);
    device.afterRequest = request -> device.set(0, 0x6000, 900, 900, 2, 20);
    assertThat(link.fetch(holding(0, INT16))).isEmpty();
  }

  @Test
  void checksTheChecksumOfRtuOverTcp() throws Exception {
    try (ServerSocket converter = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Link rtu =
            Links.open(
                new ModbusEndpoint(
                    new ModbusLine.Network("127.0.0.1", converter.getLocalPort(), true),
                    1,
                    Links.PATIENT,
                    Dialect.USUAL))) {
      CompletableFuture<Reading> reading = new CompletableFuture<>();
      new Thread(
              () -> {
                try {
                  reading.complete(Links.read(rtu, holding(0, INT16)));
                } catch (LinkException e) {
                  reading.completeExceptionally(e);
                }
              })
          .start();
      try (Socket client = converter.accept()) {
        assertThat(client.getInputStream().readNBytes(8))
            .asHexString()
            .isEqualTo("010300000001840A");
        client.getOutputStream().write(HexFormat.of().parseHex("0103020005B844"));
        assertThat(reading.get().detail()).contains("checksum is wrong");
      }
    }
  }

  @Test
  void anRtuUnitIsNotReadAgainWhileItsLateReplyMayStillCome() throws Exception {
    try (ServerSocket converter = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Link rtu =
            Links.open(
                new ModbusEndpoint(
                    new ModbusLine.Network("127.0.0.1", converter.getLocalPort(), true),
                    1,
                    Duration.ofSeconds(1),
                    Dialect.USUAL))) {
      for (int start = 0; start < 2; start++) {
        Address address = holding(start, INT16);
        assertThatThrownBy(() -> Links.read(rtu, address)).hasMessageContaining("no reply from");
      }
      assertThat(rtu.session()).as("connections made").isEqualTo(1);
    }
  }

  /** Keeps each reply's transaction number, and replaces the rest. */
  private void replyWith(String hex) {
    device.tamper =
        bytes ->
            HexFormat.of().parseHex(HexFormat.of().formatHex(bytes, 0, 2) + hex.replace(" ", ""));
  }
}
