package wolfwatt.field.modbus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Payload;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;

/** The driver for one Modbus unit. */
final class ModbusLink implements Link {
  private final boolean mayWrite;
  private final Unit unit;
  private final BlockReader blocks;

  ModbusLink(ModbusEndpoint endpoint, LinkContext context) {
    mayWrite = context.mayWrite();
    unit = new Unit(endpoint, context.lockStep());
    blocks = new BlockReader(unit, endpoint.dialect(), context.clock());
  }

  @Override
  public List<Reading> read(List<Address> addresses) throws LinkException {
    List<ModbusAddress> numbers = addresses.stream().map(ModbusAddress.class::cast).toList();
    Map<ModbusAddress, Reading> readings = blocks.read(numbers);
    return numbers.stream().map(readings::get).toList();
  }

  @Override
  public void write(Address address, double value) throws LinkException {
    if (!mayWrite) {
      throw new LinkException(Quality.REFUSED, "this link only reads");
    }
    ModbusAddress number = (ModbusAddress) address;
    Optional<Span> factorSpan = number.factorSpan();
    int factor = factorSpan.isPresent() ? unit.read(factorSpan.get())[0] : 0;
    unit.write(number.span(), Coding.encode(number, value, factor));
  }

  @Override
  public Optional<Payload> fetch(Address address) throws LinkException {
    return ForecastBlock.read(unit, (ModbusAddress) address);
  }

  @Override
  public long session() {
    return unit.session();
  }

  @Override
  public void close() {
    unit.close();
  }
}
