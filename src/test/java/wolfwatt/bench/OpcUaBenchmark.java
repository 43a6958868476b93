package wolfwatt.bench;

import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import wolfwatt.field.Address;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Point;
import wolfwatt.field.Reading;
import wolfwatt.field.Role;
import wolfwatt.field.opcua.CertificateFolder;
import wolfwatt.field.opcua.Login;
import wolfwatt.field.opcua.OpcUaEndpoint;
import wolfwatt.sim.device.OpcUaSimulator;
import wolfwatt.sim.device.Terminals;
import wolfwatt.time.SiteClock;

/** What an encrypted OPC UA link costs. The client runs in a fresh JVM, apart from the server. */
public final class OpcUaBenchmark {
  private static final int POINTS = 100;
  private static final int LIVE_SECONDS = 20;
  private static final int LOCK_STEP_CYCLES = 3000;
  private static final Address SETPOINT = OpcUaSimulator.address("ess", Role.SETPOINT_KW);
  private static final List<Address> METERS =
      IntStream.range(0, POINTS)
          .mapToObj(i -> OpcUaSimulator.address("meter" + i, Role.POWER_KW))
          .toList();

  private OpcUaBenchmark() {}

  public static void main(String[] args) throws Exception {
    if (args.length == 2) {
      measure(Integer.parseInt(args[0]), Path.of(args[1]));
      return;
    }
    Path state = Files.createTempDirectory("opcua-benchmark");
    List<Point> points =
        new ArrayList<>(List.of(Point.plain("ess", Role.SETPOINT_KW, "plc", SETPOINT)));
    METERS.forEach(address -> points.add(Point.plain("meter", Role.POWER_KW, "plc", address)));
    try (OpcUaSimulator server = OpcUaSimulator.serve(endpoint(0), points, new Noise(), state)) {
      new CertificateFolder(state.resolve("opcua")).own("benchmark", "localhost");
      Files.copy(
          state.resolve("opcua/own/certificate.der"),
          state.resolve("opcua-simulator/trusted/ems.der"));
      Files.copy(
          state.resolve("opcua-simulator/own/certificate.der"),
          state.resolve("opcua/trusted/plc.der"));
      Process client =
          new ProcessBuilder(
                  ProcessHandle.current().info().command().orElseThrow(),
                  "-Xmx64m",
                  "-XX:+UseSerialGC",
                  "-cp",
                  System.getProperty("java.class.path"),
                  OpcUaBenchmark.class.getName(),
                  String.valueOf(((OpcUaEndpoint) server.endpoint()).url().getPort()),
                  state.toString())
              .inheritIO()
              .start();
      while (!client.waitFor(500, TimeUnit.MILLISECONDS)) {
        server.update();
      }
    } finally {
      try (Stream<Path> files = Files.walk(state)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void measure(int port, Path state) throws Exception {
    System.out.println("| Figure | Value |\n|---|---|");
    try (Link link = open(port, state, false)) {
      link.read(METERS);
      row(
          "From JVM start to the first readings",
          "%.1f s (%.1f s of CPU)",
          ManagementFactory.getRuntimeMXBean().getUptime() / 1e3,
          cpuSeconds());
      live(link, 5);
      double before = cpuSeconds();
      live(link, LIVE_SECONDS);
      row(
          "CPU at one cycle a second",
          "%.1f %% of a core",
          100 * (cpuSeconds() - before) / LIVE_SECONDS);
      String resident =
          Files.readAllLines(Path.of("/proc/self/status")).stream()
              .filter(line -> line.startsWith("VmRSS"))
              .findFirst()
              .orElseThrow();
      row(
          "Resident memory, with the JVM's own",
          "%d MiB",
          Long.parseLong(resident.replaceAll("\\D", "")) / 1024);
    }
    try (Link link = open(port, state, true)) {
      long start = System.nanoTime();
      for (int cycle = 0; cycle < LOCK_STEP_CYCLES; cycle++) {
        cycle(link);
      }
      row(
          "Cycles a minute in lock-step",
          "%.0f",
          LOCK_STEP_CYCLES * 60e9 / (System.nanoTime() - start));
    }
  }

  private static void live(Link link, int seconds) throws Exception {
    for (int second = 0; second < seconds; second++) {
      cycle(link);
      Thread.sleep(1000);
    }
  }

  private static void cycle(Link link) throws LinkException {
    if (!link.read(METERS).stream().allMatch(Reading::isGood)) {
      throw new IllegalStateException("a reading was bad");
    }
    link.write(SETPOINT, 1);
  }

  private static Link open(int port, Path state, boolean lockStep) {
    return endpoint(port)
        .open(new LinkContext("plc", "benchmark", SiteClock.SYSTEM, state, true, lockStep));
  }

  private static OpcUaEndpoint endpoint(int port) {
    return new OpcUaEndpoint(
        URI.create("opc.tcp://127.0.0.1:" + port),
        SecurityPolicy.Basic256Sha256,
        MessageSecurityMode.SignAndEncrypt,
        new Login.Anonymous(),
        Duration.ofSeconds(20),
        OpcUaEndpoint.DEFAULT_SAMPLE_EVERY);
  }

  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private static void row(String figure, String format, Object... values) {
    System.out.println("| " + figure + " | " + String.format(Locale.ROOT, format, values) + " |");
  }

  private static final class Noise implements Terminals {
    @Override
    public double read(Point point) {
      return Math.random();
    }

    @Override
    public void write(Point point, double raw) {}
  }
}
