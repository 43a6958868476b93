package wolfwatt.field.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import wolfwatt.Peers;

/** A real broker with its own clients. It has a plain port, and one for TLS once asked. */
final class Mosquitto implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  final int port = Peers.freePort();
  final int tlsPort = Peers.freePort();

  private final Path folder;
  private final List<Process> clients = new ArrayList<>();
  private String tlsListener = "";
  private Process broker;

  Mosquitto(Path folder) {
    this.folder = folder;
  }

  /** Makes ca.crt, and a TLS port that wants client.crt and the login ems:s3cret. */
  Mosquitto withTls() throws Exception {
    certificate("ca");
    certificate(
        "server", "-CA", "ca.crt", "-CAkey", "ca.key", "-addext", "subjectAltName=IP:127.0.0.1");
    certificate("client", "-CA", "ca.crt", "-CAkey", "ca.key");
    run("mosquitto_passwd", "-b", "-c", "passwords", "ems", "s3cret");
    tlsListener =
        """
        listener %d 127.0.0.1
        cafile ca.crt
        certfile server.crt
        keyfile server.key
        require_certificate true
        password_file passwords
        """
            .formatted(tlsPort);
    return this;
  }

  void certificate(String name, String... more) throws Exception {
    List<String> args =
        new ArrayList<>(
            List.of(
                "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2".split(" ")));
    args.addAll(List.of("-subj", "/CN=" + name, "-keyout", name + ".key", "-out", name + ".crt"));
    args.addAll(List.of(more));
    run("openssl", args.toArray(String[]::new));
  }

  void start() throws IOException {
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        "user %s\nper_listener_settings true\n%slistener %d 127.0.0.1\nallow_anonymous true\n"
            .formatted(System.getProperty("user.name"), tlsListener, port));
    broker =
        launch("mosquitto", "-c", "mosquitto.conf")
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .ignoreExceptions()
        .until(
            () -> {
              new Socket(InetAddress.getLoopbackAddress(), port).close();
              return true;
            });
  }

  void kill() {
    if (broker != null) {
      broker.destroyForcibly().onExit().join();
    }
    clients.forEach(client -> client.destroyForcibly().onExit().join());
  }

  void publish(String topic, String payload, String... more) throws Exception {
    run(
        "mosquitto_pub",
        to(port, Stream.concat(Stream.of("-q", "1", "-t", topic, "-m", payload), Stream.of(more))));
  }

  /** Publishes ten times a second, until the broker is killed. */
  void repeat(String topic, String payload) throws IOException {
    clients.add(
        launch(
                "mosquitto_pub",
                to(
                    port,
                    Stream.of(
                        "-t", topic, "-m", payload, "--repeat", "9999", "--repeat-delay", "0.1")))
            .start());
  }

  /** A growing list of {@code retained topic payload} from a broker, which need not be this one. */
  List<String> subscribe(int brokerPort, String filter) throws IOException {
    Process client =
        launch("mosquitto_sub", to(brokerPort, Stream.of("-t", filter, "-F", "%r %t %p"))).start();
    clients.add(client);
    List<String> lines = new CopyOnWriteArrayList<>();
    new Thread(() -> collect(client, lines)).start();
    return lines;
  }

  void run(String program, String... args) throws Exception {
    Process process = launch(program, args).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  @Override
  public void close() {
    kill();
  }

  private static void collect(Process client, List<String> lines) {
    try (BufferedReader output = client.inputReader()) {
      output.lines().forEach(lines::add);
    } catch (IOException | UncheckedIOException killed) {
      lines.add("the subscriber was killed");
    }
  }

  private static String[] to(int port, Stream<String> args) {
    return Stream.concat(Stream.of("-h", "127.0.0.1", "-p", String.valueOf(port)), args)
        .toArray(String[]::new);
  }

  private ProcessBuilder launch(String program, String... args) {
    return new ProcessBuilder(
            Stream.concat(Stream.of(Peers.program(program)), Stream.of(args)).toList())
        .directory(folder.toFile())
        .redirectErrorStream(true);
  }
}
