package wolfwatt.field.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wolfwatt.field.modbus.Links.holding;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.Peers;
import wolfwatt.field.Link;
import wolfwatt.field.LinkException;
import wolfwatt.field.Point;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;
import wolfwatt.field.Role;
import wolfwatt.sim.device.ModbusServer;

class ModbusPeersTest {
  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rtu-over-tcp", "rtu"})
  void readsAndWritesWhatPymodbusCodes(String line, @TempDir Path folder) throws Exception {
    try (Pymodbus device = new Pymodbus(line, folder);
        Link link = Links.open(device.endpoint(1));
        Link neighbour = Links.open(device.endpoint(2))) {
      int start = 0;
      for (RegisterType type : RegisterType.values()) {
        for (RegisterOrder order : RegisterOrder.values()) {
          double value = type.key().startsWith("u") ? 54321 : -12345;
          Reading theirs =
              Links.read(link, ModbusAddress.of(RegisterTable.INPUT, start, type).withOrder(order));
          assertThat(theirs.value()).as("%s %s", type, order).isEqualTo(value);
          ModbusAddress ours = holding(start, type).withOrder(order);
          link.write(ours, value);
          assertThat(Links.read(link, ours).raw()).isEqualTo(theirs.raw());
          start += 4;
        }
      }
      link.write(bit(RegisterTable.COIL, 9), 1);
      assertThat(
              Links.values(
                  link,
                  bit(RegisterTable.COIL, 0),
                  bit(RegisterTable.COIL, 9),
                  bit(RegisterTable.DISCRETE, 2),
                  bit(RegisterTable.DISCRETE, 3)))
          .containsExactly(0.0, 1.0, 0.0, 1.0);
      assertThat(Links.read(link, holding(5000, RegisterType.INT16)).quality())
          .isEqualTo(Quality.REFUSED);
      assertThat(
              Links.values(
                  neighbour, holding(0, RegisterType.INT16), holding(124, RegisterType.INT16)))
          .containsExactly(0.0, 0.0);
      if (line.equals("rtu")) {
        device.close();
        assertThatThrownBy(() -> Links.read(link, holding(0, RegisterType.INT16)))
            .isInstanceOf(LinkException.class);
      }
    }
  }

  @Test
  void saysWhyASerialPortDoesNotOpen(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("ttyUSB0");
    try (Link link =
        Links.open(
            new ModbusEndpoint(
                new ModbusLine.Serial(file.toString(), 9600, ModbusLine.Parity.EVEN, 1),
                1,
                Links.PATIENT,
                ModbusEndpoint.Dialect.USUAL))) {
      assertThatThrownBy(() -> Links.read(link, holding(0, RegisterType.INT16)))
          .hasMessageEndingWith("ttyUSB0: no such device");
      Files.createFile(file);
      assertThatThrownBy(() -> Links.read(link, holding(0, RegisterType.INT16)))
          .hasMessageContaining("no serial port");
    }
  }

  @Test
  void mbpollReadsAndWritesTheSimulator() throws Exception {
    Point power =
        Point.plain(
            "a",
            Role.POWER_KW,
            "c",
            ModbusAddress.of(RegisterTable.INPUT, 4, RegisterType.FLOAT32)
                .withOrder(RegisterOrder.CDAB));
    Point setpoint = Point.plain("a", Role.SETPOINT_KW, "c", holding(100, RegisterType.INT32));
    Point run = Point.plain("a", Role.RUN, "c", bit(RegisterTable.COIL, 2));
    Bench plant = new Bench();
    plant.values.put(power, -12.5);
    try (ModbusServer server =
        ModbusServer.serve(ModbusServer.loopback(), List.of(power, setpoint, run), plant)) {
      assertThat(mbpoll(server, "-t 3:float -r 4 127.0.0.1")).containsPattern("\\[4]:\\s+-12.5");
      mbpoll(server, "-t 4:int -B -r 100 127.0.0.1 -- -70000");
      mbpoll(server, "-t 0 -r 2 127.0.0.1 1");
      assertThat(plant.values).containsEntry(setpoint, -70_000.0).containsEntry(run, 1.0);
    }
  }

  private static String mbpoll(ModbusServer server, String arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Peers.program("mbpoll"), "-0", "-1", "-o", "10", "-p", "" + Links.port(server)));
    command.addAll(List.of(arguments.split(" ")));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static ModbusAddress bit(RegisterTable table, int number) {
    return ModbusAddress.of(table, number, RegisterType.UINT16);
  }
}
