package wolfwatt.sim;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.field.Address;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Point;
import wolfwatt.field.Protocol;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.field.modbus.ModbusEndpoint;
import wolfwatt.field.mqtt.MqttEndpoint;
import wolfwatt.input.BadInputException;
import wolfwatt.sim.device.DeviceServer;
import wolfwatt.sim.device.Exposure;
import wolfwatt.sim.device.ModbusServer;
import wolfwatt.sim.device.MqttServer;
import wolfwatt.sim.device.OpcUaSimulator;
import wolfwatt.sim.plant.Panel;

/** The three kinds of device server, by protocol. */
final class Servers {
  private static final Logger LOG = LoggerFactory.getLogger(Servers.class);

  private Servers() {}

  static Endpoint loopback(Protocol protocol) {
    return switch (protocol) {
      case MODBUS -> ModbusServer.loopback();
      case OPCUA -> OpcUaSimulator.loopback();
      case MQTT -> MqttServer.loopback();
    };
  }

  /** A stand-in whose time-out is so long that a busy computer cannot look like a dead device. */
  static Endpoint patientStandIn(Endpoint real) {
    return switch (real.protocol()) {
      case MODBUS -> ModbusServer.standIn(real);
      case OPCUA -> OpcUaSimulator.loopback();
      case MQTT -> MqttServer.standIn(real);
    };
  }

  /** A stand-in with the real connection's time-out. */
  static Endpoint faithfulStandIn(Endpoint real) {
    Endpoint patient = patientStandIn(real);
    if (real instanceof ModbusEndpoint own && patient instanceof ModbusEndpoint standIn) {
      return new ModbusEndpoint(standIn.line(), standIn.unit(), own.timeout(), standIn.dialect());
    }
    if (real instanceof MqttEndpoint own && patient instanceof MqttEndpoint standIn) {
      return MqttEndpoint.plain(standIn.host(), standIn.port(), own.timeout());
    }
    return OpcUaSimulator.standIn(real);
  }

  /** An address for a connection's nth point. */
  static Address address(Protocol protocol, String asset, Role role, int index) {
    return switch (protocol) {
      case MODBUS -> ModbusServer.pointAddress(role, index);
      case OPCUA -> OpcUaSimulator.address(asset, role);
      case MQTT -> MqttServer.address(asset, role);
    };
  }

  /** The site file's points, and those that its SunSpec assets will be found to have. */
  static List<Point> pointsPlayed(Wiring wiring) {
    Stream<Point> discovered =
        wiring.discoveries().stream()
            .flatMap(discovery -> ModbusServer.pointsBehind(discovery).stream());
    return Stream.concat(wiring.points().stream(), discovered).toList();
  }

  /** Starts all at once, since some take seconds. If one fails, none is left running. */
  static Map<String, DeviceServer> serveAll(
      Map<String, Endpoint> connections, Panel panel, Path stateDir, Exposure exposure) {
    Map<String, CompletableFuture<DeviceServer>> starting = new LinkedHashMap<>();
    connections.forEach(
        (name, endpoint) ->
            starting.put(
                name,
                CompletableFuture.supplyAsync(
                    () -> serve(endpoint, panel.points(name), panel, stateDir, exposure),
                    Servers::spawn)));
    Map<String, DeviceServer> servers = new LinkedHashMap<>();
    List<Throwable> failures = new ArrayList<>();
    for (Map.Entry<String, CompletableFuture<DeviceServer>> server : starting.entrySet()) {
      try {
        servers.put(server.getKey(), server.getValue().join());
      } catch (CompletionException e) {
        failures.add(Objects.requireNonNullElse(e.getCause(), e));
      }
    }
    if (!failures.isEmpty()) {
      closeAll(servers.values());
      throw failures.get(0) instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(failures.get(0));
    }
    return servers;
  }

  static void closeAll(Collection<DeviceServer> servers) {
    CompletableFuture.allOf(
            servers.stream()
                .map(server -> CompletableFuture.runAsync(server::close, Servers::spawn))
                .toArray(CompletableFuture<?>[]::new))
        .join();
  }

  private static DeviceServer serve(
      Endpoint endpoint, List<Point> points, Panel panel, Path stateDir, Exposure exposure) {
    LOG.debug("Simulating {} points at {}", points.size(), endpoint.describe());
    try {
      return switch (endpoint.protocol()) {
        case MODBUS -> ModbusServer.serve(endpoint, points, panel, exposure);
        case OPCUA -> OpcUaSimulator.serve(endpoint, points, panel, stateDir, exposure);
        case MQTT -> MqttServer.serve(endpoint, points, panel, exposure);
      };
    } catch (IOException e) {
      throw new BadInputException(endpoint.describe(), "cannot be served: " + e.getMessage());
    }
  }

  private static void spawn(Runnable work) {
    new Thread(work, "simulator").start();
  }
}
