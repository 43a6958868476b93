package wolfwatt.sim.device;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import wolfwatt.field.Address;
import wolfwatt.field.Discovery;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Payload;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.field.modbus.ModbusAddress;
import wolfwatt.field.modbus.ModbusEndpoint;
import wolfwatt.field.modbus.ModbusEndpoint.Dialect;
import wolfwatt.field.modbus.ModbusLine;
import wolfwatt.field.modbus.RegisterTable;
import wolfwatt.field.modbus.RegisterType;
import wolfwatt.field.modbus.SunSpecAsset;
import wolfwatt.input.BadInputException;

/** A simulated Modbus unit. */
public final class ModbusServer implements DeviceServer {
  private static final ModbusLine.Network FREE_PORT = new ModbusLine.Network("127.0.0.1", 0, false);

  /** So long that a busy machine does not look like a dead device. */
  private static final Duration PATIENT_TIMEOUT = Duration.ofSeconds(10);

  private static final int REGISTERS_PER_FORECAST = 2000;

  private final ModbusDevice device;
  private final ModbusListener listener;
  private final ModbusEndpoint endpoint;

  private ModbusServer(ModbusEndpoint wanted, ModbusDevice device, ModbusListener listener) {
    this.device = device;
    this.listener = listener;
    this.endpoint =
        new ModbusEndpoint(listener.line(), wanted.unit(), wanted.timeout(), wanted.dialect());
  }

  /** Serves points on loopback. */
  public static ModbusServer serve(Endpoint endpoint, List<Point> points, Terminals terminals) {
    return serve(endpoint, points, terminals, Exposure.NONE);
  }

  /**
   * Serves points at an endpoint's own address. Port 0 takes a free one; units may share a port.
   *
   * @throws BadInputException if the address is a serial line, not allowed, or taken
   */
  public static ModbusServer serve(
      Endpoint endpoint, List<Point> points, Terminals terminals, Exposure exposure) {
    ModbusEndpoint wanted = (ModbusEndpoint) endpoint;
    if (!(wanted.line() instanceof ModbusLine.Network line)) {
      throw new BadInputException(
          wanted.describe(), "a serial line cannot be simulated; use rtu-over-tcp:// on loopback");
    }
    exposure.require(endpoint, line.host());
    ModbusDevice device = new ModbusDevice(points, terminals);
    try {
      return new ModbusServer(wanted, device, ModbusListener.attach(line, wanted.unit(), device));
    } catch (IOException e) {
      throw new BadInputException(wanted.describe(), "cannot be served: " + e.getMessage());
    }
  }

  /** Unit 1 on a free port. */
  public static Endpoint loopback() {
    return new ModbusEndpoint(FREE_PORT, 1, PATIENT_TIMEOUT, Dialect.USUAL);
  }

  /** What to serve in place of a real endpoint, serial or not: the same unit on a free port. */
  public static Endpoint standIn(Endpoint real) {
    ModbusEndpoint like = (ModbusEndpoint) real;
    Dialect dialect = like.dialect();
    return new ModbusEndpoint(
        FREE_PORT,
        like.unit(),
        PATIENT_TIMEOUT,
        new Dialect(
            dialect.maxRegisters(), dialect.maxGap(), dialect.writeFunction(), Duration.ZERO));
  }

  /** An address for a unit's nth point, from 0, which holds any value exactly. */
  public static Address pointAddress(Role role, int index) {
    RegisterType type = RegisterType.FLOAT64;
    return ModbusAddress.of(
        role.isWritten() ? RegisterTable.HOLDING : RegisterTable.INPUT,
        index * type.registers(),
        type);
  }

  /** An address for a unit's nth forecast column, from 0 to 27, with room for 998 values. */
  public static Address forecastAddress(int index) {
    return ModbusAddress.of(
        RegisterTable.INPUT, (4 + index) * REGISTERS_PER_FORECAST, RegisterType.FLOAT32);
  }

  /**
   * The points that play an asset with {@code sunspec}. Served, they form a SunSpec map for the
   * daemon to discover, so they do not belong in its wiring.
   */
  public static List<Point> pointsBehind(Discovery discovery) {
    return SunSpecBlock.pointsOf((SunSpecAsset) discovery);
  }

  @Override
  public Endpoint endpoint() {
    return endpoint;
  }

  @Override
  public void update() {
    device.update();
  }

  @Override
  public void settle() {
    // A write is confirmed only after it has reached the terminals.
  }

  @Override
  public void offer(Address address, Payload forecast) {
    device.offer((ModbusAddress) address, (Payload.Block) forecast);
  }

  @Override
  public void impair(LinkCondition condition) {
    device.impair(condition);
    listener.dropClientsIfDown();
  }

  @Override
  public void close() {
    listener.detach(endpoint.unit(), device);
  }
}
