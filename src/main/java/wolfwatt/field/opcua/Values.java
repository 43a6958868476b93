package wolfwatt.field.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ulong;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;

/** Turns OPC UA values into numbers, and numbers into a node's own type. */
final class Values {
  private static final int MAX_SHOWN = 160;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?\\d{1,30}(\\.\\d{1,30})?([eE][-+]?\\d{1,3})?");

  private Values() {}

  static Reading reading(DataValue data, long nanos) {
    Object value = data.value().value();
    String raw = show(data.value());
    Quality quality = Statuses.quality(data.statusCode());
    if (quality != Quality.GOOD) {
      return Reading.bad(quality, nanos, raw, Statuses.explain(data.statusCode()));
    }
    if (value == null) {
      return Reading.bad(Quality.NO_VALUE, nanos, raw, "the node is empty");
    }
    OptionalDouble number = number(value);
    return number.isPresent()
        ? Reading.good(number.getAsDouble(), nanos, raw)
        : Reading.bad(Quality.MALFORMED, nanos, raw, "the node does not hold one number");
  }

  static OptionalDouble number(@Nullable Object value) {
    if (value instanceof Number number) {
      return OptionalDouble.of(number.doubleValue());
    }
    if (value instanceof Boolean flag) {
      return OptionalDouble.of(flag ? 1 : 0);
    }
    return value instanceof String text && DECIMAL.matcher(text.strip()).matches()
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }

  /** A server refuses any type but the node's own. Whole numbers are rounded, and never wrap. */
  static Variant encode(double value, OpcUaDataType type) throws LinkException {
    double whole = Math.rint(value);
    return Variant.of(
        switch (type) {
          case Double -> within(value, -Double.MAX_VALUE, Double.MAX_VALUE, type);
          case Float -> (float) within(value, -Float.MAX_VALUE, Float.MAX_VALUE, type);
          case Boolean -> within(whole, 0, 1, type) == 1;
          case SByte -> (byte) within(whole, Byte.MIN_VALUE, Byte.MAX_VALUE, type);
          case Int16 -> (short) within(whole, Short.MIN_VALUE, Short.MAX_VALUE, type);
          case Int32 -> (int) within(whole, Integer.MIN_VALUE, Integer.MAX_VALUE, type);
          case Int64 -> (long) within(whole, -0x1p63, Math.nextDown(0x1p63), type);
          case Byte -> ubyte((int) within(whole, 0, UByte.MAX_VALUE, type));
          case UInt16 -> ushort((int) within(whole, 0, UShort.MAX_VALUE, type));
          case UInt32 -> uint((long) within(whole, 0, UInteger.MAX_VALUE, type));
          case UInt64 ->
              ulong(
                  BigDecimal.valueOf(within(whole, 0, Math.nextDown(0x1p64), type)).toBigInteger());
          default ->
              throw new LinkException(
                  Quality.REFUSED, "a node of type " + type + " cannot take a number");
        });
  }

  /** Such as {@code Float 12.5} or {@code Double[96]}. */
  static String show(Variant variant) {
    return (type(variant) + " " + text(variant)).strip();
  }

  static String type(Variant variant) {
    Object value = variant.value();
    String type = variant.getDataType().map(Enum::name).orElse("");
    return value != null && value.getClass().isArray()
        ? type + "[" + Array.getLength(value) + "]"
        : type;
  }

  /** Empty for an array or a structure. */
  static String text(Variant variant) {
    Object value = variant.value();
    if (value instanceof DateTime time) {
      return time.getJavaInstant().toString();
    }
    return value instanceof Number || value instanceof Boolean || value instanceof String
        ? printable(value.toString())
        : "";
  }

  /** A server's text, made fit for one line of a log or a terminal. */
  static String printable(String text) {
    String shown = text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
    return shown.chars().anyMatch(Character::isISOControl)
        ? shown.replaceAll("\\p{Cc}", " ")
        : shown;
  }

  private static double within(double value, double min, double max, OpcUaDataType type)
      throws LinkException {
    if (value >= min && value <= max) {
      return value;
    }
    throw new LinkException(Quality.OUT_OF_RANGE, value + " does not fit the node's type, " + type);
  }
}
