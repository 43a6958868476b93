package wolfwatt.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Sites;
import wolfwatt.field.Wiring;
import wolfwatt.field.modbus.ModbusAddress;
import wolfwatt.field.modbus.ModbusEndpoint;
import wolfwatt.field.modbus.ModbusEndpoint.Dialect;
import wolfwatt.field.modbus.ModbusEndpoint.WriteFunction;
import wolfwatt.field.modbus.ModbusLine;
import wolfwatt.field.modbus.RegisterOrder;
import wolfwatt.field.modbus.RegisterTable;
import wolfwatt.field.modbus.RegisterType;
import wolfwatt.field.modbus.SunSpecAsset;

class ModbusReaderTest {
  private static final String TCP = "modbus: 'tcp://127.0.0.1'";

  @Test
  void readsEveryKeyOfAConnection() {
    String keys =
        "modbus: 'rtu:///dev/ttyUSB0', unit: 7, baud: 19200, parity: even, stop_bits: 2, timeout: 2s, write_function: 6, max_registers: 40, max_gap: 0, pause: 50ms";
    assertThat(wiring(keys, "power_kw", "input: 0").connections().get("dev"))
        .isEqualTo(
            new ModbusEndpoint(
                new ModbusLine.Serial("/dev/ttyUSB0", 19_200, ModbusLine.Parity.EVEN, 2),
                7,
                Duration.ofSeconds(2),
                new Dialect(40, 0, WriteFunction.SINGLE, Duration.ofMillis(50))));
  }

  @ParameterizedTest
  @CsvSource({
    "tcp://127.0.0.1, tcp://127.0.0.1:502",
    "TCP://LocalHost:1502/, tcp://localhost:1502",
    "rtu-over-tcp://[::1]:4001, rtu-over-tcp://[::1]:4001"
  })
  void readsNetworkAddresses(String written, String meant) {
    assertThat(
            wiring("modbus: '" + written + "'", "power_kw", "input: 0")
                .connections()
                .get("dev")
                .describe())
        .isEqualTo(meant + " unit 1");
  }

  @Test
  void readsEveryKeyOfAPoint() {
    assertThat(
            wiring(
                    TCP,
                    "power_kw",
                    "input: 0x10, type: int32, order: cdab, scale_factor: 20, no_value: [-1, 0x7FFF]")
                .points()
                .get(0)
                .address())
        .isEqualTo(
            new ModbusAddress(
                RegisterTable.INPUT,
                16,
                RegisterType.INT32,
                RegisterOrder.CDAB,
                OptionalInt.of(20),
                List.of(0xFFFF_FFFFL, 0x7FFFL)));
    assertThat(
            ((ModbusAddress)
                    wiring(TCP, "power_kw", "input: 0, no_value: none").points().get(0).address())
                .noValue())
        .isEmpty();
  }

  @Test
  void aFlagMayBeOneBitOfAStatusWord() {
    assertThat(wiring(TCP, "connected", "input: 0, bit: 3").points().get(0).options().reads().bit())
        .hasValue(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      modbus: '127.0.0.1:502'             | modbus must be tcp://host:port
      modbus: 'tcp://127.0.0.1:70000'     | modbus must be tcp://host:port
      modbus: 'rtu:///dev/ttyS0', unit: 0 | unit must be a whole number from 1 to 255
      modbus: 'tcp://127.0.0.1', baud: 1  | unknown key 'baud'
      modbus: 'tcp://127.0.0.1', write_function: 5 | write_function must be 6, 16 or auto
      """)
  void namesWhatIsWrongWithAConnection(String keys, String cause) {
    assertThatThrownBy(() -> wiring(keys, "power_kw", "input: 0"))
        .hasMessageContaining("site.yaml:2: " + cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      power_kw    | type: int16                       | a Modbus address needs exactly one of
      power_kw    | input: 0, holding: 0              | a Modbus address needs exactly one of
      power_kw    | holding: 65535, type: int32       | holding must be a whole number from 0 to 65534
      power_kw    | input: 0, type: float             | type must be one of int16
      power_kw    | input: 0, no_value: 70000         | no_value must be none, or a number
      power_kw    | input: 0, scale_factor: -2        | scale_factor must be the number of another register
      power_kw    | input: 0, scale_factor: 0         | scale_factor must be the number of another register
      setpoint_kw | input: 0                          | input can only be read
      """)
  void namesWhatIsWrongWithAPoint(String role, String keys, String cause) {
    assertThatThrownBy(() -> wiring(TCP, role, keys)).hasMessageContaining("site.yaml:5: " + cause);
  }

  @Test
  void unitsOnOneSerialLineNeedTheSameSettings() {
    assertThatThrownBy(
            () ->
                Sites.file(
                    """
            connections:
              a: {modbus: "rtu:///dev/ttyS0", unit: 1}
              b: {modbus: "rtu:///dev/ttyS0", unit: 2, baud: 19200}
            """))
        .hasMessageContaining(
            "site.yaml:3: all connections on rtu:///dev/ttyS0 need the same baud");
  }

  @Test
  void readsASunSpecSection() {
    String site =
        "connections: {dev: {%s}}\nrenewables: [{id: pv, curtailable: true, max_kw: 9, sunspec: {via: dev, %s}}]";
    assertThat(
            Sites.file(site.formatted(TCP, "base: 100, model: 203, scale: -1, device_timeout: 1m"))
                .wiring()
                .discoveries())
        .containsExactly(
            new SunSpecAsset(
                "pv",
                "dev",
                SunSpecAsset.Kind.CURTAILABLE,
                OptionalDouble.of(9),
                OptionalInt.of(100),
                OptionalInt.of(203),
                -1,
                Optional.of(Duration.ofMinutes(1))));
    assertThatThrownBy(() -> Sites.file(site.formatted(TCP, "model: 123")))
        .hasMessageContaining("model must be a model that gives a power");
  }

  private static Wiring wiring(String connection, String role, String point) {
    return Sites.file(
            "connections:\n  dev: {%s}\ngrid:\n  points:\n    %s: {via: dev, %s}\n"
                .formatted(connection, role, point))
        .wiring();
  }
}
