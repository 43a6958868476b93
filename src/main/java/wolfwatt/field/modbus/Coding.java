package wolfwatt.field.modbus;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.OptionalLong;
import java.util.StringJoiner;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;

/** Turns registers into readings, and values into registers. */
final class Coding {
  private static final int LARGEST_EXPONENT = 10;
  private static final int NO_FACTOR = 0x8000;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Coding() {}

  /** Decodes a number. {@code factor} is its scale-factor register, or 0 if it has none. */
  static Reading decode(ModbusAddress address, int[] registers, int factor, long nanos) {
    String raw = raw(address, registers, factor);
    long bits = address.order().join(registers);
    if (address.noValue().contains(bits)) {
      return Reading.bad(Quality.NO_VALUE, nanos, raw, "the device sends its marker for no value");
    }
    try {
      int exponent = exponent(address, factor);
      double number = address.type().numberOf(bits);
      // Dividing keeps 1234 · 10^-2 at 12.34, which multiplying by 0.01 does not.
      double power = Math.pow(10, Math.abs(exponent));
      return Reading.good(exponent < 0 ? number / power : number * power, nanos, raw);
    } catch (LinkException e) {
      return Reading.bad(e.quality(), nanos, raw, e.reason());
    }
  }

  /** Encodes a number, and refuses one that the registers cannot hold. */
  static int[] encode(ModbusAddress address, double value, int factor) throws LinkException {
    int exponent = exponent(address, factor);
    OptionalLong bits =
        Double.isFinite(value)
            ? address.type().bitsOf(BigDecimal.valueOf(value).scaleByPowerOfTen(-exponent))
            : OptionalLong.empty();
    if (bits.isEmpty() || (address.table().holdsBits() && value != 0 && value != 1)) {
      throw new LinkException(
          Quality.OUT_OF_RANGE,
          value + " does not fit " + address.describe() + ", so it was not written");
    }
    return address.order().split(bits.getAsLong(), address.type().registers());
  }

  private static int exponent(ModbusAddress address, int factor) throws LinkException {
    short exponent = (short) address.order().join(new int[] {factor});
    if (exponent == (short) NO_FACTOR) {
      throw new LinkException(Quality.NO_VALUE, "the scale factor has no value");
    }
    if (Math.abs(exponent) > LARGEST_EXPONENT) {
      throw new LinkException(
          Quality.MALFORMED, "the scale factor is " + exponent + ", not from -10 to 10");
    }
    return exponent;
  }

  private static String raw(ModbusAddress address, int[] registers, int factor) {
    if (address.table().holdsBits()) {
      return Integer.toString(registers[0]);
    }
    StringJoiner text = new StringJoiner(" ");
    for (int register : registers) {
      text.add("0x" + HEX.toHexDigits((short) register));
    }
    return address.scaleFactor().isPresent() ? text + " sf " + (short) factor : text.toString();
  }
}
