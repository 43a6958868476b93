package wolfwatt.field.modbus;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Offer;
import wolfwatt.field.Payload;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;

/** The driver for one Modbus unit. */
final class ModbusLink implements Link {
  private final boolean mayWrite;
  private final Unit unit;
  private final BlockReader blocks;
  private OptionalInt sunSpecBase = OptionalInt.empty();

  ModbusLink(ModbusEndpoint endpoint, LinkContext context) {
    mayWrite = context.mayWrite();
    unit = new Unit(endpoint, context.lockStep());
    blocks = new BlockReader(unit, endpoint.dialect(), context.clock());
  }

  @Override
  public List<Reading> read(List<Address> addresses) throws LinkException {
    Function<ModbusAddress, Reading> shown =
        readAll(addresses.stream().flatMap(ModbusLink::numbersOf).toList());
    return addresses.stream()
        .map(
            address ->
                address instanceof SunSpecControl control
                    ? control.reading(shown)
                    : shown.apply((ModbusAddress) address))
        .toList();
  }

  @Override
  public void write(Address address, double value) throws LinkException {
    if (!mayWrite) {
      throw new LinkException(Quality.REFUSED, "this link only reads");
    }
    if (address instanceof SunSpecControl control) {
      for (SunSpecControl.Write write : control.writes(value, readAll(control.inputs()))) {
        unit.write(write.span(), write.contents());
      }
    } else {
      ModbusAddress number = (ModbusAddress) address;
      Optional<Span> factorSpan = number.factorSpan();
      int factor = factorSpan.isPresent() ? unit.read(factorSpan.get())[0] : 0;
      unit.write(number.span(), Coding.encode(number, value, factor));
    }
  }

  @Override
  public Optional<Payload> fetch(Address address) throws LinkException {
    return ForecastBlock.read(unit, (ModbusAddress) address);
  }

  @Override
  public List<Offer> browse() throws LinkException {
    return sunSpec(sunSpecBase).map(SunSpecMap::offers).orElse(List.of());
  }

  @Override
  public long session() {
    return unit.session();
  }

  @Override
  public void close() {
    unit.close();
  }

  /** Reads the SunSpec map, and keeps an unusual base in mind for {@link #browse}. */
  Optional<SunSpecMap> sunSpec(OptionalInt base) throws LinkException {
    sunSpecBase = base;
    return SunSpecMap.read(unit, blocks, base);
  }

  private Function<ModbusAddress, Reading> readAll(List<ModbusAddress> numbers)
      throws LinkException {
    Map<ModbusAddress, Reading> readings = blocks.read(numbers);
    return number -> Objects.requireNonNull(readings.get(number));
  }

  private static Stream<ModbusAddress> numbersOf(Address address) {
    return address instanceof SunSpecControl control
        ? control.inputs().stream()
        : Stream.of((ModbusAddress) address);
  }
}
