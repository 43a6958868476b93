package wolfwatt.field.modbus;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import wolfwatt.Peers;
import wolfwatt.field.Link;
import wolfwatt.field.modbus.ModbusEndpoint.Dialect;

/** A device that pymodbus plays, over TCP or on a serial pair from socat. */
final class Pymodbus implements AutoCloseable {
  private static final String PYTHON = "/usr/bin/python3";
  private static final Duration START = Duration.ofSeconds(60);

  private final List<Process> processes = new ArrayList<>();
  private final ModbusLine line;

  /** Starts on a line of this kind: tcp, rtu-over-tcp or rtu. */
  Pymodbus(String kind, Path folder) throws IOException, InterruptedException {
    Peers.require(
        Files.exists(Path.of(PYTHON))
            && new ProcessBuilder(PYTHON, "-c", "import pymodbus, serial_asyncio").start().waitFor()
                == 0,
        "pymodbus");
    String port;
    if (kind.equals("rtu")) {
      Path ours = folder.resolve("ours");
      Path theirs = folder.resolve("theirs");
      start(Peers.program("socat"), "pty,raw,echo=0,link=" + ours, "pty,raw,echo=0,link=" + theirs);
      await().atMost(START).until(() -> Files.exists(ours) && Files.exists(theirs));
      line = new ModbusLine.Serial(ours.toString(), 19_200, ModbusLine.Parity.NONE, 1);
      port = theirs.toString();
    } else {
      int free = Peers.freePort();
      line = new ModbusLine.Network("127.0.0.1", free, !kind.equals("tcp"));
      port = Integer.toString(free);
    }
    start(PYTHON, "src/test/peers/modbus_device.py", kind, port);
    try (Link link =
        Links.open(new ModbusEndpoint(line, 1, Duration.ofSeconds(1), Dialect.USUAL))) {
      await()
          .atMost(START)
          .ignoreExceptions()
          .until(() -> Links.read(link, Links.holding(0, RegisterType.INT16)).isGood());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  ModbusEndpoint endpoint(int unit) {
    return new ModbusEndpoint(line, unit, Links.PATIENT, Dialect.USUAL);
  }

  @Override
  public void close() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  private void start(String... command) throws IOException {
    processes.add(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start());
  }
}
