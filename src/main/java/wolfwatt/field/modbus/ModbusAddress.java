package wolfwatt.field.modbus;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import wolfwatt.field.Address;

/**
 * A number in a unit's registers. A coil or discrete input is a {@code UINT16} that is 0 or 1.
 *
 * @param start counts from 0, as on the wire
 * @param scaleFactor the register, in the same table, that holds the number's power of ten
 * @param bit the one bit that counts, where 0 is the least significant
 * @param noValue the bit patterns that mean "no value"
 */
public record ModbusAddress(
    RegisterTable table,
    int start,
    RegisterType type,
    RegisterOrder order,
    OptionalInt scaleFactor,
    OptionalInt bit,
    List<Long> noValue)
    implements Address {

  public ModbusAddress {
    noValue = List.copyOf(noValue);
  }

  public static ModbusAddress of(RegisterTable table, int start, RegisterType type) {
    return new ModbusAddress(
        table,
        start,
        type,
        RegisterOrder.ABCD,
        OptionalInt.empty(),
        OptionalInt.empty(),
        type.usualMarkers());
  }

  ModbusAddress withOrder(RegisterOrder changed) {
    return new ModbusAddress(table, start, type, changed, scaleFactor, bit, noValue);
  }

  ModbusAddress withScaleFactor(int register) {
    return new ModbusAddress(table, start, type, order, OptionalInt.of(register), bit, noValue);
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
  public String describe() {
    return table.key()
        + " "
        + start
        + (table.holdsBits() ? "" : " " + type.key())
        + (order == RegisterOrder.ABCD ? "" : " " + order)
        + (bit.isPresent() ? " bit " + bit.getAsInt() : "")
        + (scaleFactor.isPresent() ? " scale factor " + scaleFactor.getAsInt() : "");
  }
}
