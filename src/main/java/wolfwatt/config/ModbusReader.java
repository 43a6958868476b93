package wolfwatt.config;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Protocol;
import wolfwatt.field.modbus.ModbusAddress;
import wolfwatt.field.modbus.ModbusEndpoint;
import wolfwatt.field.modbus.ModbusEndpoint.Dialect;
import wolfwatt.field.modbus.ModbusEndpoint.WriteFunction;
import wolfwatt.field.modbus.ModbusLine;
import wolfwatt.field.modbus.RegisterOrder;
import wolfwatt.field.modbus.RegisterTable;
import wolfwatt.field.modbus.RegisterType;
import wolfwatt.input.Entry;
import wolfwatt.input.Section;

/** Modbus connections and addresses. */
final class ModbusReader implements ProtocolReader {
  private static final Pattern NETWORK =
      Pattern.compile("(?i)(tcp|rtu-over-tcp)://([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?/?");
  private static final Pattern SERIAL = Pattern.compile("(?i)rtu://(/\\P{Cntrl}+)");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?\\d{1,40}(\\.\\d{1,40})?([eE][-+]?\\d{1,2})?");
  private static final Pattern REGISTER = Pattern.compile("\\d{1,5}|0[xX]\\p{XDigit}{1,4}");
  private static final int USUAL_PORT = 502;
  private static final int LAST = 0xFFFF;
  private static final Duration USUAL_TIMEOUT = Duration.ofMillis(800);

  private final Map<String, ModbusLine> serialLines = new HashMap<>();

  @Override
  public Protocol protocol() {
    return Protocol.MODBUS;
  }

  @Override
  public Endpoint endpoint(Section connection) {
    ModbusLine line =
        connection
            .get("modbus")
            .parsed(
                "tcp://host:port, rtu-over-tcp://host:port or rtu:///dev/port",
                url -> network(url).or(() -> serial(url, connection)),
                new ModbusLine.Network("", USUAL_PORT, false));
    // On a serial line unit 0 is a broadcast: every device obeys, and none answers.
    int unit = connection.get("unit").integer(line.rtu() ? 1 : 0, 255, 1);
    Duration timeout =
        connection
            .get("timeout")
            .duration(Duration.ofMillis(10), Duration.ofMinutes(1), USUAL_TIMEOUT);
    return new ModbusEndpoint(line, unit, timeout, dialect(connection));
  }

  @Override
  public Address address(Section point, Use use) {
    List<RegisterTable> tables =
        Arrays.stream(RegisterTable.values())
            .filter(table -> point.get(table.key()).isPresent())
            .toList();
    if (tables.size() != 1) {
      point.reject("a Modbus address needs exactly one of holding, input, coil and discrete");
    }
    RegisterTable table = tables.isEmpty() ? RegisterTable.HOLDING : tables.get(0);
    Entry place = point.get(table.key());
    if (use == Use.WRITE && !table.isWritable()) {
      place.reject(
          table.key() + " can only be read; a point that is written needs holding or coil");
    }
    if (!table.holdsBits()) {
      return number(point, table, use);
    }
    if (use == Use.FORECAST) {
      place.reject("a forecast needs holding or input registers");
    }
    return ModbusAddress.of(table, place.integer(0, LAST), RegisterType.UINT16);
  }

  private static ModbusAddress number(Section point, RegisterTable table, Use use) {
    RegisterType type = point.get("type").choice(RegisterType.UINT16);
    int start = point.get(table.key()).integer(0, LAST + 1 - type.registers(), 0);
    RegisterOrder order = point.get("order").choice(RegisterOrder.ABCD);
    OptionalInt factor =
        use == Use.FORECAST
            ? OptionalInt.empty()
            : point
                .get("scale_factor")
                .optional(entry -> OptionalInt.of(scaleFactor(entry, start, type)))
                .orElse(OptionalInt.empty());
    return new ModbusAddress(
        table, start, type, order, factor, markers(point.get("no_value"), type));
  }

  private static int scaleFactor(Entry entry, int start, RegisterType type) {
    return entry.parsed(
        "the number of another register, which holds the power of ten (for a fixed factor use scale)",
        text ->
            Optional.of(text)
                .filter(REGISTER.asMatchPredicate())
                .map(
                    digits ->
                        digits.matches("\\d+") ? Integer.valueOf(digits) : Integer.decode(digits))
                .filter(
                    register ->
                        register <= LAST
                            && (register < start || register >= start + type.registers())),
        0);
  }

  private static List<Long> markers(Entry entry, RegisterType type) {
    if (!entry.isPresent()) {
      return type.usualMarkers();
    }
    if (!entry.isList() && entry.text().equalsIgnoreCase("none")) {
      return List.of();
    }
    String wanted = "none, or a number or 0x bit pattern that fits " + type.key();
    return (entry.isList() ? entry.items() : List.of(entry))
        .stream().map(item -> item.parsed(wanted, text -> marker(text, type), 0L)).toList();
  }

  private static Optional<Long> marker(String text, RegisterType type) {
    if (text.matches("0[xX]\\p{XDigit}{1," + 4 * type.registers() + "}")) {
      return Optional.of(Long.parseUnsignedLong(text.substring(2), 16));
    }
    return DECIMAL.matcher(text).matches()
        ? type.bitsOf(new BigDecimal(text)).stream().boxed().findFirst()
        : Optional.empty();
  }

  private static Optional<ModbusLine> network(String url) {
    Matcher parts = NETWORK.matcher(url);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int port = parts.group(3) == null ? USUAL_PORT : Integer.parseInt(parts.group(3));
    String host = parts.group(2).toLowerCase(Locale.ROOT);
    return port > LAST
        ? Optional.empty()
        : Optional.of(new ModbusLine.Network(host, port, !parts.group(1).equalsIgnoreCase("tcp")));
  }

  private Optional<ModbusLine> serial(String url, Section connection) {
    Matcher parts = SERIAL.matcher(url);
    if (!parts.matches()) {
      return Optional.empty();
    }
    ModbusLine line =
        new ModbusLine.Serial(
            parts.group(1),
            connection.get("baud").integer(300, 4_000_000, 9600),
            connection.get("parity").choice(ModbusLine.Parity.NONE),
            connection.get("stop_bits").integer(1, 2, 1));
    if (!serialLines.computeIfAbsent(line.url(), first -> line).equals(line)) {
      connection.reject(
          "all connections on " + line.url() + " need the same baud, parity and stop_bits");
    }
    return Optional.of(line);
  }

  private static Dialect dialect(Section connection) {
    Map<String, WriteFunction> functions =
        Map.of("auto", WriteFunction.AUTO, "6", WriteFunction.SINGLE, "16", WriteFunction.MULTIPLE);
    Dialect usual = Dialect.USUAL;
    return new Dialect(
        connection.get("max_registers").integer(4, usual.maxRegisters(), usual.maxRegisters()),
        connection.get("max_gap").integer(0, usual.maxRegisters(), usual.maxGap()),
        connection
            .get("write_function")
            .optional(
                entry ->
                    entry.parsed(
                        "6, 16 or auto",
                        text -> Optional.ofNullable(functions.get(text)),
                        usual.writeFunction()))
            .orElse(usual.writeFunction()),
        connection.get("pause").duration(Duration.ZERO, Duration.ofSeconds(1), usual.pause()));
  }
}
