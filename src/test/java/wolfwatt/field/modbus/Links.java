package wolfwatt.field.modbus;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Reading;
import wolfwatt.field.modbus.ModbusEndpoint.Dialect;
import wolfwatt.sim.device.ModbusServer;
import wolfwatt.time.SiteClock;

/** Links and addresses for tests. */
final class Links {
  static final Duration PATIENT = Duration.ofSeconds(20);

  private Links() {}

  static ModbusEndpoint tcp(int port, int unit, Duration timeout) {
    return new ModbusEndpoint(
        new ModbusLine.Network("127.0.0.1", port, false), unit, timeout, Dialect.USUAL);
  }

  static int port(ModbusServer server) {
    return ((ModbusLine.Network) ((ModbusEndpoint) server.endpoint()).line()).port();
  }

  static Link open(Endpoint endpoint) {
    return open(endpoint, true);
  }

  static Link open(Endpoint endpoint, boolean mayWrite) {
    return endpoint.open(
        new LinkContext("device", "site", SiteClock.SYSTEM, Path.of("unused"), mayWrite, false));
  }

  static ModbusAddress holding(int start, RegisterType type) {
    return ModbusAddress.of(RegisterTable.HOLDING, start, type);
  }

  static Reading read(Link link, Address address) throws LinkException {
    return link.read(List.of(address)).get(0);
  }

  static List<Double> values(Link link, Address... addresses) throws LinkException {
    return link.read(List.of(addresses)).stream().map(Reading::value).toList();
  }
}
