package wolfwatt.bench;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wolfwatt.config.SiteFile;
import wolfwatt.daemon.Daemon;
import wolfwatt.time.ManualClock;

/** The soak's daemon, in a process that can be killed. Plant time reaches it through a pipe. */
final class SoakDaemon implements AutoCloseable {
  private static final String MEASURE = "measure";

  private final Process process;
  private final BufferedReader answers;
  private final PrintStream requests;

  /** What a process holds, after a full collection. */
  record Footprint(long heapKib, long residentKib, long threads, long files) {}

  SoakDaemon(Path site, Path stateDir, Instant now) throws IOException {
    process =
        java(SoakDaemon.class, site, stateDir, now)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    answers = process.inputReader();
    requests = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
  }

  /** A small JVM with the quick compiler alone, which makes 50 starts affordable. */
  static ProcessBuilder java(Class<?> main, Object... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xmx96m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  void beginCycle(Instant now) {
    requests.println(now);
  }

  /** Waits for the cycle's end, and returns the daemon's state. */
  String endCycle() throws IOException {
    return answer();
  }

  Footprint footprint() throws IOException {
    requests.println(MEASURE);
    long[] figures = Arrays.stream(answer().split(" ")).mapToLong(Long::parseLong).toArray();
    return new Footprint(figures[0], figures[1], figures[2], figures[3]);
  }

  /** SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private String answer() throws IOException {
    String line = answers.readLine();
    if (line == null) {
      throw new IOException("the daemon died by itself");
    }
    return line;
  }

  public static void main(String[] args) throws IOException {
    ManualClock clock = new ManualClock(Instant.parse(args[2]));
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try (Daemon daemon =
        Daemon.lockStep(SiteFile.read(Path.of(args[0])), clock, Path.of(args[1]))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (line.equals(MEASURE)) {
          System.out.println(measure());
        } else {
          clock.advance(Duration.between(clock.now(), Instant.parse(line)));
          daemon.cycle();
          System.out.println(daemon.status().state().key());
        }
      }
    }
  }

  private static String measure() throws IOException {
    System.gc();
    String resident =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(line -> line.startsWith("VmRSS"))
            .findFirst()
            .orElseThrow();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1024
        + " "
        + resident.replaceAll("\\D", "")
        + " "
        + ManagementFactory.getThreadMXBean().getThreadCount()
        + " "
        + ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
            .getOpenFileDescriptorCount();
  }
}
