package wolfwatt.deploy;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import wolfwatt.sim.ScratchFolder;

/**
 * What {@code run} costs: the launcher on config/example.yaml, against {@code sim}, notifying as
 * under systemd, with its metrics scraped. The argument is the seconds to measure the processor
 * for.
 */
final class FootprintBenchmark {
  private static final Path LAUNCHER = Path.of("bin/wolfwatt").toAbsolutePath();
  private static final Duration SCRAPE = Duration.ofSeconds(5);
  private static final Duration WARM_UP = Duration.ofSeconds(30);
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Path folder;
  private final ExampleSite site;

  private FootprintBenchmark(Path folder) throws IOException {
    this.folder = folder;
    site = ExampleSite.in(folder);
  }

  public static void main(String[] args) throws Exception {
    Duration window = Duration.ofSeconds(args.length > 0 ? Long.parseLong(args[0]) : 60);
    try (ScratchFolder scratch = new ScratchFolder()) {
      new FootprintBenchmark(scratch.path()).run(window);
    }
  }

  private void run(Duration window) throws Exception {
    Child.run(folder, LAUNCHER, "--version");
    Path day = Path.of("simulators/paper/day.csv").toAbsolutePath();
    try (NotifyListener systemd = new NotifyListener(folder, folder.resolve("notify").toString());
        Child sim =
            Child.start(
                folder,
                Map.of(),
                LAUNCHER,
                "sim",
                site.file(),
                "--data",
                day,
                "--state-dir",
                folder)) {
      await().atMost(PATIENCE).until(() -> sim.err().contains("The plant is at"));
      System.out.println("| Figure | Measured | Aim |\n|---|---|---|");
      try (Child daemon = daemon(systemd)) {
        timeStart("a first start", daemon);
        scrapeFor(WARM_UP);
        row("Processor between plans", coreShare(daemon, window) * 100, "% of a core", "under 3 %");
        row("Peak resident memory", peakResidentMib(daemon), "MiB", "180 MiB at most");
      }
      try (Child daemon = daemon(systemd)) {
        timeStart("a restart from SIGKILL", daemon);
      }
    }
  }

  private Child daemon(NotifyListener systemd) {
    return Child.start(
        folder, systemd.environment(), LAUNCHER, "run", site.file(), "--state-dir", folder);
  }

  private void timeStart(String occasion, Child daemon) {
    long startNanos = System.nanoTime();
    // The log comes first, since a stream of scrapes would slow the start that is being timed.
    poll(daemon::err, log -> log.contains("the state is optimal"));
    poll(
        site::metrics,
        metrics ->
            Stream.of("modbus", "opcua", "mqtt")
                    .allMatch(protocol -> sum(metrics, "connection_writes_total", protocol) > 0)
                && sum(metrics, "state", "optimal") == 1);
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    String unit =
        String.format(Locale.ROOT, "s (%.1f s of processor)", cpu(daemon).toMillis() / 1e3);
    row("Following a plan on all three protocols, after " + occasion, seconds, unit, "5 s at most");
  }

  /** Measures again if a plan fell into the window, or the site was not following one. */
  private double coreShare(Child daemon, Duration window) throws InterruptedException {
    for (int attempt = 0; attempt < 3; attempt++) {
      double plans = sum(site.metrics(), "plans_total", "example");
      Duration before = cpu(daemon);
      long startNanos = System.nanoTime();
      String metrics = scrapeFor(window);
      double share =
          (double) cpu(daemon).minus(before).toNanos() / (System.nanoTime() - startNanos);
      if (sum(metrics, "plans_total", "example") == plans
          && sum(metrics, "state", "optimal") == 1) {
        return share;
      }
    }
    throw new IllegalStateException("the site never settled:\n" + daemon.err());
  }

  private String scrapeFor(Duration span) throws InterruptedException {
    String metrics = "";
    for (long i = 0; i < span.dividedBy(SCRAPE); i++) {
      Thread.sleep(SCRAPE.toMillis());
      metrics = site.metrics();
    }
    return metrics;
  }

  private static void poll(Callable<String> text, Predicate<String> condition) {
    await().atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).until(text, condition);
  }

  private static double sum(String metrics, String name, String labelValue) {
    return metrics
        .lines()
        .filter(
            line ->
                line.startsWith("wolfwatt_" + name + "{") && line.contains('"' + labelValue + '"'))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  private static Duration cpu(Child child) {
    return child.handle().info().totalCpuDuration().orElseThrow();
  }

  private static double peakResidentMib(Child child) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + child.handle().pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
        .findFirst()
        .orElseThrow();
  }

  private static void row(String figure, double value, String unit, String aim) {
    System.out.printf(Locale.ROOT, "| %s | %.1f %s | %s |%n", figure, value, unit, aim);
  }
}
