package wolfwatt.sim.device;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import wolfwatt.field.modbus.ModbusAddress;
import wolfwatt.field.modbus.RegisterOrder;
import wolfwatt.field.modbus.RegisterType;

/** The simulator's own coding of numbers as the bytes of registers. */
final class ModbusWords {
  private ModbusWords() {}

  /** Like a real meter, it shows its marker for a number that is unknown or does not fit. */
  static Optional<byte[]> encode(ModbusAddress address, double number) {
    RegisterType type = address.type();
    OptionalLong bits = Double.isFinite(number) ? bits(type, number) : OptionalLong.empty();
    if (bits.isEmpty() && !address.noValue().isEmpty()) {
      bits = OptionalLong.of(address.noValue().get(0));
    } else if (bits.isEmpty() && type.isFloat()) {
      bits = bits(type, Double.NaN);
    }
    return bits.stream()
        .mapToObj(found -> bytes(found, 2 * type.registers(), address.order()))
        .findFirst();
  }

  static byte[] bytes(long bits, int count, RegisterOrder order) {
    byte[] all = ByteBuffer.allocate(Long.BYTES).putLong(bits).array();
    return shuffle(Arrays.copyOfRange(all, Long.BYTES - count, Long.BYTES), order);
  }

  static double decode(ModbusAddress address, byte[] wire) {
    byte[] bytes = shuffle(wire, address.order());
    return switch (address.type()) {
      case FLOAT32 -> ByteBuffer.wrap(bytes).getFloat();
      case FLOAT64 -> ByteBuffer.wrap(bytes).getDouble();
      case INT16, INT32, INT64 -> new BigInteger(bytes).doubleValue();
      case UINT16, UINT32, UINT64 -> new BigInteger(1, bytes).doubleValue();
    };
  }

  private static OptionalLong bits(RegisterType type, double number) {
    double range = Math.scalb(1.0, 16 * type.registers());
    return switch (type) {
      case FLOAT32 -> OptionalLong.of(Float.floatToIntBits((float) number));
      case FLOAT64 -> OptionalLong.of(Double.doubleToLongBits(number));
      case INT16, INT32, INT64 -> whole(Math.rint(number), -range / 2, range / 2);
      case UINT16, UINT32, UINT64 -> whole(Math.rint(number), 0, range);
    };
  }

  private static OptionalLong whole(double number, double from, double below) {
    return number >= from && number < below
        ? OptionalLong.of(new BigDecimal(number).longValue())
        : OptionalLong.empty();
  }

  /** From big-endian to an order, or back: each is its own inverse. */
  private static byte[] shuffle(byte[] bytes, RegisterOrder order) {
    int last = bytes.length - 1;
    byte[] shuffled = new byte[bytes.length];
    for (int i = 0; i <= last; i++) {
      int from =
          switch (order) {
            case ABCD -> i;
            case BADC -> i ^ 1;
            case DCBA -> last - i;
            case CDAB -> (last - i) ^ 1;
          };
      shuffled[i] = bytes[from];
    }
    return shuffled;
  }
}
