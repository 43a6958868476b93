package wolfwatt.config;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Protocol;
import wolfwatt.input.Entry;
import wolfwatt.input.Section;
import wolfwatt.input.Spelling;

/** The site file's {@code connections}, and the addresses on them. */
final class Connections {
  /** A connection that a point or forecast names. */
  record Via(String name, ProtocolReader reader) {
    Protocol protocol() {
      return reader.protocol();
    }
  }

  private static final int MAX_CONNECTIONS = 500;

  private final Map<String, Entry> written;
  private final Map<String, Endpoint> endpoints = new LinkedHashMap<>();
  private final Map<String, Via> routes = new HashMap<>();

  Connections(Entry connections) {
    written = connections.section().entries();
    if (written.size() > MAX_CONNECTIONS) {
      connections.reject("there are more connections than the limit of " + MAX_CONNECTIONS);
    }
    List<ProtocolReader> readers = List.of(new ModbusReader(), new OpcUaReader(), new MqttReader());
    written.forEach((name, entry) -> read(name, entry.section(), readers));
  }

  Map<String, Endpoint> endpoints() {
    return endpoints;
  }

  /** Empty after a fault, which has been noted. */
  Optional<Via> named(Entry via) {
    String name = via.text();
    if (via.isPresent() && !written.containsKey(name)) {
      via.reject(
          "there is no connection '"
              + name
              + "'"
              + Spelling.nearest(name, written.keySet())
                  .map(nearest -> "; the nearest is '" + nearest + "'")
                  .orElse("; add it under connections"));
    }
    return Optional.ofNullable(routes.get(name));
  }

  private void read(String name, Section keys, List<ProtocolReader> readers) {
    List<ProtocolReader> named =
        readers.stream().filter(reader -> keys.get(reader.protocol().key()).isPresent()).toList();
    if (named.size() == 1) {
      endpoints.put(name, named.get(0).endpoint(keys));
      routes.put(name, new Via(name, named.get(0)));
    } else {
      keys.reject(
          "the connection '" + name + "' needs exactly one of the keys modbus, opcua and mqtt");
      keys.skipRest();
    }
  }
}
