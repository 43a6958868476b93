package wolfwatt.field.modbus;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import wolfwatt.field.LinkException;
import wolfwatt.field.Payload;
import wolfwatt.field.Quality;

/**
 * One column of a forecast in registers: its start (uint32, Unix seconds), its step (uint16,
 * seconds), the count of values (uint16), and the values.
 */
final class ForecastBlock {
  private static final int HEADER_REGISTERS = 4;
  private static final int MAX_VALUES = 2016;

  private ForecastBlock() {}

  /** Empty while the device has no forecast, or is changing it. */
  static Optional<Payload> read(Unit unit, ModbusAddress address) throws LinkException {
    Span headerSpan = new Span(address.table(), address.start(), HEADER_REGISTERS);
    int[] header = unit.read(headerSpan);
    long startSeconds = address.order().join(Arrays.copyOf(header, 2));
    long stepSeconds = address.order().join(new int[] {header[2]});
    int count = (int) address.order().join(new int[] {header[3]});
    if (startSeconds == 0 || startSeconds == 0xFFFF_FFFFL || count == 0) {
      return Optional.empty();
    }
    if (stepSeconds == 0 || count > MAX_VALUES) {
      throw new LinkException(
          Quality.MALFORMED,
          "the forecast at %s has %d values, %d s apart; it needs a step and at most %d values"
              .formatted(address.describe(), count, stepSeconds, MAX_VALUES));
    }
    int width = address.type().registers();
    int[] body = unit.read(new Span(address.table(), headerSpan.end(), count * width));
    if (!Arrays.equals(header, unit.read(headerSpan))) {
      return Optional.empty();
    }
    double[] values = new double[count];
    Arrays.setAll(
        values,
        i ->
            Coding.decode(address, Arrays.copyOfRange(body, i * width, (i + 1) * width), 0, 0)
                .value());
    return Optional.of(
        new Payload.Block(
            Instant.ofEpochSecond(startSeconds), Duration.ofSeconds(stepSeconds), values));
  }
}
