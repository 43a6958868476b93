package wolfwatt.field;

import java.time.Duration;
import java.time.Instant;

/** A forecast as a device holds it. */
public sealed interface Payload {
  /** A whole file, from an MQTT message or an OPC UA string. */
  record Document(byte[] bytes) implements Payload {}

  /** One column, from Modbus registers or an OPC UA array. NaN is a gap. */
  record Block(Instant start, Duration step, double[] values) implements Payload {}
}
