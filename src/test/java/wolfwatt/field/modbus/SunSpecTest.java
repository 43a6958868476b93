package wolfwatt.field.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Shared;
import wolfwatt.field.Link;
import wolfwatt.field.LinkException;
import wolfwatt.field.Offer;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.field.modbus.FakeDevice.Request;
import wolfwatt.field.modbus.SunSpecAsset.Kind;

/**
 * Real devices' registers. Their fields are found by name in the SunSpec Alliance's definitions.
 */
class SunSpecTest {
  private final FakeDevice device;
  private final Link link;
  private int base;

  SunSpecTest() throws IOException {
    device = new FakeDevice();
    link = Links.open(device.endpoint());
  }

  @AfterEach
  void close() throws IOException {
    link.close();
    device.close();
  }

  @Test
  void ourTableAgreesWithTheDefinitions() throws Exception {
    for (SunSpecPoint point : SunSpecPoint.values()) {
      for (int id : IntStream.range(1, 1000).filter(point::belongsTo).toArray()) {
        ModbusAddress ours = point.in(new SunSpecMap.Model(id, 2, 1000, "")).orElseThrow();
        JsonNode theirs = definition(id, point.label());
        assertThat(ours.start()).as("%s in %d", point, id).isEqualTo(offset(id, point.label()));
        assertThat(ours.type().key())
            .isEqualTo(theirs.get("type").asText().replaceAll("enum|bitfield", "uint"));
        assertThat(ours.scaleFactor().orElse(-1))
            .isEqualTo(theirs.has("sf") ? offset(id, theirs.get("sf").asText()) : -1);
        assertThat(!point.isWritten() || theirs.path("access").asText().equals("RW")).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "elkor, METER, 203, 'Elkor W2-M1-mA-DL, serial 14870', 0.9768",
    "veris, METER, 203, 'Veris Industries E51C2, serial 4E4C3699', 6.54",
    "fronius-ig, RENEWABLE, 101, 'Fronius IG+V11.4, serial 50.213262', 0.045",
    "fronius-symo, RENEWABLE, 113, 'Fronius Symo 3.0-3-S, serial 29251001150340235', 0.07",
    "sma, RENEWABLE, 103, 'SMA Solar Inverter, serial 3009060251', 14.47",
    "solaredge, RENEWABLE, 103, 'SolarEdge SE33.3K, serial 7E1240CC', 0",
    "outback, STORE, 701, 'OutBack Power OGHI8048A, serial OGHI2232F0100079', 0",
    "outback, METER, 202, 'OutBack Power OGHI8048A, serial OGHI2232F0100079', 0"
  })
  void identifiesEachDumpAndReadsItsPower(String dump, Kind kind, int model, String name, double kw)
      throws Exception {
    load(dump);
    Point power = point(kind, Role.POWER_KW);
    assertThat(link.browse().get(0).value()).isEqualTo(name);
    assertThat(value(power))
        .isCloseTo(kw, within(1e-9))
        .isCloseTo(defined(model, "W") / 1000, within(1e-9));
    // A dump taken at night shows 0 in many registers, so the right one is made to stand out.
    device.set(register(model, "W"), 0x4500);
    assertThat(value(power)).isNotEqualTo(kw).isCloseTo(defined(model, "W") / 1000, within(1e-9));
    assertThat(device.writes()).isEmpty();
  }

  @Test
  void limitsThroughModel123RoundingDownAndEnablingAfterwards() throws Exception {
    load("fronius-ig");
    Point limit = point(Kind.CURTAILABLE, Role.LIMIT_KW);
    assertThat(value(limit)).isCloseTo(11.4, within(1e-9));
    write(limit, 5.8);
    assertThat(defined(123, "WMaxLimPct")).isEqualTo(50);
    assertThat(value(limit)).isCloseTo(5.7, within(1e-9));
    write(limit, 5.7);
    write(limit, 20);
    assertThat(defined(123, "WMaxLimPct")).isEqualTo(100);
    int percent = register(123, "WMaxLimPct");
    int enable = register(123, "WMaxLim_Ena");
    assertThat(device.writes())
        .extracting(Request::start)
        .containsExactly(percent, enable, percent, percent, enable);
  }

  @Test
  void followsAChangedMaximumAndSparesAFlagKeptInFlash() throws Exception {
    load("sma");
    Point limit = point(Kind.CURTAILABLE, Role.LIMIT_KW);
    write(limit, 12.345);
    assertThat(defined(123, "WMaxLimPct")).isCloseTo(24.69, within(1e-9));
    device.set(register(121, "WMax"), 2500);
    write(limit, 12.345);
    assertThat(defined(123, "WMaxLimPct")).isCloseTo(49.38, within(1e-9));
    assertThat(device.writes())
        .extracting(Request::start)
        .containsOnly(register(123, "WMaxLimPct"));
  }

  @Test
  void limitsThroughModel704AndSetsItsWatchdog() throws Exception {
    load("outback");
    device.set(register(704, "WMaxLimPctEna"), 0);
    SunSpecAsset watched =
        new SunSpecAsset(
            "a",
            "c",
            Kind.CURTAILABLE,
            OptionalDouble.empty(),
            OptionalInt.empty(),
            OptionalInt.empty(),
            1,
            Optional.of(Duration.ofMinutes(1)));
    write(watched.discover(link).get(1), 1.92);
    assertThat(
            List.of(
                defined(704, "WMaxLimPct"),
                defined(704, "WMaxLimPctRvrtTms"),
                defined(704, "WMaxLimPctEna")))
        .containsExactly(25.0, 60.0, 1.0);
  }

  @Test
  void chargesThroughModel704InPercentWhereWattsAreNotImplemented() throws Exception {
    load("outback");
    Point setpoint = point(Kind.STORE, Role.SETPOINT_KW);
    assertThat(value(setpoint)).isNaN();
    write(setpoint, -3.84);
    assertThat(List.of(defined(704, "WSetPct"), defined(704, "WSetMod"), defined(704, "WSetEna")))
        .containsExactly(-50.0, 0.0, 1.0);
    assertThat(value(setpoint)).isCloseTo(-3.84, within(1e-9));
    assertThat(value(point(Kind.STORE, Role.SOC_PERCENT))).isEqualTo(100);
    assertThatThrownBy(() -> write(setpoint, 8))
        .hasMessageContaining("more than the device's 7680 W");
  }

  @Test
  void dischargesThroughModel704InWatts() throws Exception {
    load("outback");
    device.set(register(704, "WSet"), 0, 0);
    write(point(Kind.STORE, Role.SETPOINT_KW), 2.5);
    assertThat(List.of(defined(704, "WSet"), defined(704, "WSetMod"), defined(704, "WSetEna")))
        .containsExactly(2500.0, 1.0, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"2.5, 50", "-1, -20", "0, 0"})
  void holdsAStoreAtOnePowerThroughModel124(double kw, double percent) throws Exception {
    load("sma");
    assertThat(asset(Kind.STORE).discover(link))
        .extracting(Point::role)
        .doesNotContain(Role.SETPOINT_KW);
    device.set(register(124, "WChaMax"), 5000);
    device.set(register(124, "InOutWRte_SF"), -2);
    device.set(register(124, "ChaGriSet"), 0);
    write(point(Kind.STORE, Role.SETPOINT_KW), kw);
    assertThat(
            List.of(
                defined(124, "OutWRte"),
                defined(124, "InWRte"),
                defined(124, "StorCtl_Mod"),
                defined(124, "ChaGriSet")))
        .containsExactly(percent, 0 - percent, 3.0, 1.0);
    assertThat(device.writes().get(0).count()).isEqualTo(2);
  }

  @Test
  void readsABatteryFromModel802AtAnUnusualBase() throws Exception {
    base = 1234;
    device.set(base, new int[68]);
    device.set(base, 0x5375, 0x6E53, 802, 62);
    Map<String, Integer> fields =
        Map.of(
            "W",
            -250,
            "W_SF",
            1,
            "SoC",
            815,
            "SoC_SF",
            -1,
            "WChaRteMax",
            40,
            "WDisChaRteMax",
            50,
            "WChaDisChaMax_SF",
            2,
            "State",
            3);
    for (Map.Entry<String, Integer> field : fields.entrySet()) {
      device.set(register(802, field.getKey()), field.getValue());
    }
    assertThatThrownBy(() -> asset(Kind.STORE).discover(link))
        .hasMessageContaining("no SunSpec map at holding 40000, 0 or 50000");
    Map<Role, Double> values = new EnumMap<>(Role.class);
    for (Point point :
        new SunSpecAsset(
                "a",
                "c",
                Kind.STORE,
                OptionalDouble.empty(),
                OptionalInt.of(base),
                OptionalInt.empty(),
                -1,
                Optional.empty())
            .discover(link)) {
      values.put(point.role(), value(point));
    }
    assertThat(values)
        .containsAllEntriesOf(
            Map.of(
                Role.POWER_KW,
                2.5,
                Role.SOC_PERCENT,
                81.5,
                Role.MAX_CHARGE_KW,
                4.0,
                Role.MAX_DISCHARGE_KW,
                5.0))
        .containsKeys(Role.FAULT, Role.LOCAL, Role.HEARTBEAT);
  }

  @Test
  void anInverterIsNotTakenForTheGridMeter() throws Exception {
    load("solaredge");
    assertThatThrownBy(() -> asset(Kind.METER).discover(link))
        .hasMessage("the device has no meter; its SunSpec models are 1, 103");
  }

  @Test
  void anInverterWithNoValueIsNotSwappedForItsMeter() throws Exception {
    load("outback");
    device.set(register(701, "W"), 0x8000);
    assertThat(value(point(Kind.RENEWABLE, Role.POWER_KW))).isNaN();
  }

  @Test
  void listsWhatADeviceOffers() throws Exception {
    load("fronius-ig");
    assertThat(link.browse())
        .contains(
            new Offer(
                "holding 40083 int16 scale factor 40084", "model 101 W", "int16", "45", false),
            new Offer("holding 40236 uint16", "model 123 WMaxLim_Ena", "uint16", "0", true));
  }

  private static SunSpecAsset asset(Kind kind) {
    return new SunSpecAsset(
        "a",
        "c",
        kind,
        OptionalDouble.empty(),
        OptionalInt.empty(),
        OptionalInt.empty(),
        1,
        Optional.empty());
  }

  private Point point(Kind kind, Role role) throws LinkException {
    return asset(kind).discover(link).stream()
        .filter(point -> point.role() == role)
        .findFirst()
        .orElseThrow();
  }

  private double value(Point point) throws LinkException {
    return Links.read(link, point.address()).value() * point.scale();
  }

  private void write(Point point, double kw) throws LinkException {
    link.write(point.address(), kw / point.scale());
  }

  private void load(String dump) throws IOException {
    Pattern.compile("(?m)^\\[(\\d+)]:\\s*(0x\\p{XDigit}+)")
        .matcher(Files.readString(Shared.file("data/sunspec/dumps/" + dump + ".txt")))
        .results()
        .forEach(
            line -> device.set(Integer.parseInt(line.group(1)), Integer.decode(line.group(2))));
    base = Collections.min(device.registers.keySet());
  }

  /** A field's value, by the definitions alone. */
  private double defined(int model, String name) throws IOException {
    JsonNode field = definition(model, name);
    int bits =
        device.get(register(model, name), field.get("size").asInt()).stream()
            .reduce(0, (high, low) -> (high << 16) | low);
    double number =
        switch (field.get("type").asText()) {
          case "float32" -> Float.intBitsToFloat(bits);
          case "int16", "sunssf" -> (short) bits;
          default -> bits;
        };
    return field.has("sf")
        ? number / Math.pow(10, -defined(model, field.get("sf").asText()))
        : number;
  }

  private int register(int model, String name) throws IOException {
    int header = base + 2;
    while (device.get(header, 1).get(0) != model) {
      header += 2 + device.get(header + 1, 1).get(0);
    }
    return header + offset(model, name);
  }

  private static int offset(int model, String name) throws IOException {
    return fields(model)
        .takeWhile(field -> !field.get("name").asText().equals(name))
        .mapToInt(field -> field.get("size").asInt())
        .sum();
  }

  private static JsonNode definition(int model, String name) throws IOException {
    return fields(model)
        .filter(field -> field.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Stream<JsonNode> fields(int model) throws IOException {
    return new ObjectMapper()
        .readTree(Shared.file("data/sunspec/models/model_" + model + ".json").toFile())
        .at("/group/points")
        .valueStream();
  }
}
