package wolfwatt.field.modbus;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/** How a number is coded in one, two or four registers. Bit patterns are the low bits of a long. */
public enum RegisterType {
  INT16(1, 0x8000L),
  UINT16(1, 0xFFFFL),
  INT32(2, 0x8000_0000L, 0x7FFF_FFFFL),
  UINT32(2, 0xFFFF_FFFFL),
  INT64(4, Long.MIN_VALUE, Long.MAX_VALUE),
  UINT64(4, -1L),
  FLOAT32(2),
  FLOAT64(4);

  private final int registers;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Long> usualMarkers;

  RegisterType(int registers, Long... usualMarkers) {
    this.registers = registers;
    this.usualMarkers = List.of(usualMarkers);
  }

  /** Its name in site files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int registers() {
    return registers;
  }

  public boolean isFloat() {
    return this == FLOAT32 || this == FLOAT64;
  }

  /** The bit patterns that most devices use for "no value". */
  public List<Long> usualMarkers() {
    return usualMarkers;
  }

  /** The bits of the nearest number of this type; empty if the number does not fit. */
  public OptionalLong bitsOf(BigDecimal number) {
    if (isFloat()) {
      long bits =
          this == FLOAT32
              ? Integer.toUnsignedLong(Float.floatToIntBits(number.floatValue()))
              : Double.doubleToLongBits(number.doubleValue());
      return Double.isFinite(numberOf(bits)) ? OptionalLong.of(bits) : OptionalLong.empty();
    }
    BigInteger whole = number.setScale(0, RoundingMode.HALF_UP).toBigInteger();
    int width = registers * Short.SIZE;
    boolean fits =
        isSigned() ? whole.bitLength() < width : whole.signum() >= 0 && whole.bitLength() <= width;
    return fits
        ? OptionalLong.of(whole.longValue() & (-1L >>> (Long.SIZE - width)))
        : OptionalLong.empty();
  }

  /** The types that are most often meant where this one is written. */
  List<RegisterType> lookalikes() {
    return switch (this) {
      case UINT16 -> List.of(INT16);
      case INT32 -> List.of(FLOAT32);
      case UINT32 -> List.of(INT32, FLOAT32);
      case UINT64 -> List.of(INT64);
      default -> List.of();
    };
  }

  double numberOf(long bits) {
    return switch (this) {
      case INT16 -> (short) bits;
      case INT32 -> (int) bits;
      case UINT16, UINT32, INT64 -> (double) bits;
      case UINT64 -> bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
      case FLOAT32 -> Float.intBitsToFloat((int) bits);
      case FLOAT64 -> Double.longBitsToDouble(bits);
    };
  }

  private boolean isSigned() {
    return this == INT16 || this == INT32 || this == INT64;
  }
}
