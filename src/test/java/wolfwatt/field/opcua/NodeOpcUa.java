package wolfwatt.field.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import wolfwatt.Peers;

/** A node-opcua script, running. It prints one line for each thing that a test waits for. */
final class NodeOpcUa implements AutoCloseable {
  private static final Path PEERS = Path.of("src/test/peers");

  final List<String> lines = new CopyOnWriteArrayList<>();
  private final Process process;

  NodeOpcUa(String script, Path home, Object... arguments) throws IOException {
    Peers.require(Files.isDirectory(PEERS.resolve("node_modules/node-opcua")), "node-opcua");
    List<String> command =
        new ArrayList<>(
            List.of(Peers.program("node"), PEERS.resolve(script).toString(), home.toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("XDG_CONFIG_HOME", home.toString());
    process = builder.start();
    new Thread(new FutureTask<>(() -> process.inputReader().lines().forEach(lines::add), null))
        .start();
  }

  /** The rest of the first line that begins so. */
  String awaitLine(String start) {
    await()
        .atMost(Duration.ofMinutes(2))
        .untilAsserted(() -> assertThat(lines).anyMatch(line -> line.startsWith(start)));
    return lines.stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow()
        .substring(start.length())
        .strip();
  }

  /** Gives the script a command, and waits until it is carried out. */
  void tell(String command) throws IOException {
    lines.remove("done " + command);
    process.outputWriter().write(command + "\n");
    process.outputWriter().flush();
    awaitLine("done " + command);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
