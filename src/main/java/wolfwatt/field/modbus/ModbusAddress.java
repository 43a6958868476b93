package wolfwatt.field.modbus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import wolfwatt.field.Address;

/**
 * A number in a unit's registers. A coil or discrete input is a {@code UINT16} that is 0 or 1.
 *
 * @param start counts from 0, as on the wire
 * @param scaleFactor the register, in the same table, that holds the number's power of ten
 * @param noValue the bit patterns that mean "no value"
 */
public record ModbusAddress(
    RegisterTable table,
    int start,
    RegisterType type,
    RegisterOrder order,
    OptionalInt scaleFactor,
    List<Long> noValue)
    implements Address {

  public ModbusAddress {
    noValue = List.copyOf(noValue);
  }

  public static ModbusAddress of(RegisterTable table, int start, RegisterType type) {
    return new ModbusAddress(
        table, start, type, RegisterOrder.ABCD, OptionalInt.empty(), type.usualMarkers());
  }

  ModbusAddress withOrder(RegisterOrder changed) {
    return new ModbusAddress(table, start, type, changed, scaleFactor, noValue);
  }

  ModbusAddress withScaleFactor(int register) {
    return new ModbusAddress(table, start, type, order, OptionalInt.of(register), noValue);
  }

  /** The scale factor as a number of its own. */
  Optional<ModbusAddress> factor() {
    return factorSpan().map(span -> of(table, span.start(), RegisterType.INT16));
  }

  Span span() {
    return new Span(table, start, type.registers());
  }

  Optional<Span> factorSpan() {
    return scaleFactor.isPresent()
        ? Optional.of(new Span(table, scaleFactor.getAsInt(), 1))
        : Optional.empty();
  }

  /** The number and its scale factor, with whatever lies between. */
  Span reach() {
    return factorSpan().map(span()::union).orElseGet(this::span);
  }

  @Override
  public Map<String, Address> alternatives() {
    Map<String, Address> others = new LinkedHashMap<>();
    if (!table.holdsBits()) {
      for (RegisterOrder other : RegisterOrder.values()) {
        if (type.registers() > 1 ? other != order : other == order.withOtherByteSwap()) {
          others.put("order: " + other, withOrder(other));
        }
      }
      for (RegisterType other : type.lookalikes()) {
        others.put(
            "type: " + other.key(),
            new ModbusAddress(table, start, other, order, scaleFactor, other.usualMarkers()));
      }
    }
    return others;
  }

  @Override
  public String describe() {
    return table.key()
        + " "
        + start
        + (table.holdsBits() ? "" : " " + type.key())
        + (order == RegisterOrder.ABCD ? "" : " " + order)
        + (scaleFactor.isPresent() ? " scale factor " + scaleFactor.getAsInt() : "");
  }
}
