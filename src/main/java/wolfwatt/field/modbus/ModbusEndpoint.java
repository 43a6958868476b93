package wolfwatt.field.modbus;

import java.time.Duration;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.Protocol;

/**
 * One unit on a Modbus line.
 *
 * @param timeout how long a reply may take
 */
public record ModbusEndpoint(ModbusLine line, int unit, Duration timeout, Dialect dialect)
    implements Endpoint {

  /**
   * What a device can take.
   *
   * @param maxRegisters the most registers in one read
   * @param maxGap the most unwanted registers that a read may cross between two points
   * @param pause the quiet that it needs on the line before a request
   */
  public record Dialect(int maxRegisters, int maxGap, WriteFunction writeFunction, Duration pause) {
    public static final Dialect USUAL = new Dialect(125, 16, WriteFunction.AUTO, Duration.ZERO);
  }

  /** How holding registers are written. */
  public enum WriteFunction {
    /** Function 16, and 6 for one register once the device has refused 16. */
    AUTO,
    /** Function 6. */
    SINGLE,
    /** Function 16. */
    MULTIPLE
  }

  @Override
  public Protocol protocol() {
    return Protocol.MODBUS;
  }

  @Override
  public String describe() {
    return line.url() + " unit " + unit;
  }

  @Override
  public Link open(LinkContext context) {
    return new ModbusLink(this, context);
  }
}
