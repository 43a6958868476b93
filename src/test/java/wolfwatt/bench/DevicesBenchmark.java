package wolfwatt.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.daemon.Daemon;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.LinkException;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.site.Site;
import wolfwatt.status.Status;
import wolfwatt.time.SiteClock;

/**
 * The daemon on 50 Modbus devices with 1,000 points, of which 5 devices die: how old the others'
 * readings are when a cycle uses them, and how long the cycle works.
 *
 * <p>Arguments: the cycle in milliseconds (500), and the seconds to measure for (150).
 */
public final class DevicesBenchmark {
  private static final Duration WARM_UP = Duration.ofSeconds(10);
  private static final int READS = 5000;
  private static final long LOOK_EVERY_NANOS = 5_000_000;

  /** A cycle's status, and the processor time that its thread had used by then. */
  private record Seen(Status status, long cpuNanos) {}

  private DevicesBenchmark() {}

  public static void main(String[] args) throws Exception {
    Duration cycle = Duration.ofMillis(args.length > 0 ? Long.parseLong(args[0]) : 500);
    Duration length = Duration.ofSeconds(args.length > 1 ? Long.parseLong(args[1]) : 150);
    Path folder = Files.createTempDirectory("wolfwatt-devices");
    try (DeviceFleet fleet = new DeviceFleet(folder, cycle);
        Daemon daemon = Daemon.start(fleet.file(), folder.resolve("state"))) {
      watch(daemon, WARM_UP);
      fleet.killFive();
      print(fleet, watch(daemon, length), cycle);
      row("One read over loopback, ms", readMillis(fleet.file().wiring(), folder));
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static List<Seen> watch(Daemon daemon, Duration length) {
    long thread =
        Thread.getAllStackTraces().keySet().stream()
            .filter(each -> each.getName().equals("control"))
            .findFirst()
            .orElseThrow()
            .getId();
    Map<Long, Seen> byCycle = new LinkedHashMap<>();
    long end = System.nanoTime() + length.toNanos();
    while (System.nanoTime() - end < 0) {
      Status status = daemon.status();
      byCycle.computeIfAbsent(
          status.activity().cycles(),
          count -> new Seen(status, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread)));
      LockSupport.parkNanos(LOOK_EVERY_NANOS);
    }
    return List.copyOf(byCycle.values());
  }

  private static DoubleStream readMillis(Wiring wiring, Path folder) throws LinkException {
    Point meter = wiring.point(Site.GRID, Role.POWER_KW).orElseThrow();
    DoubleStream.Builder millis = DoubleStream.builder();
    try (Link link =
        wiring
            .connections()
            .get(meter.connection())
            .open(new LinkContext("bench", "bench", SiteClock.SYSTEM, folder, false, false))) {
      for (int i = 0; i < READS; i++) {
        long before = System.nanoTime();
        link.read(List.of(meter.address()));
        millis.add((System.nanoTime() - before) / 1e6);
      }
    }
    return millis.build();
  }

  private static void print(DeviceFleet fleet, List<Seen> seen, Duration cycle) {
    List<Status> cycles = seen.stream().map(Seen::status).toList();
    Status last = cycles.get(cycles.size() - 1);
    System.out.printf(
        "%d devices, %d points, %d devices down; %d cycles of %d ms; state %s%n%n",
        last.connections().size(),
        fleet.file().wiring().points().size(),
        last.connections().stream().filter(link -> !link.up()).count(),
        cycles.size(),
        cycle.toMillis(),
        last.state().key());
    System.out.printf("| | Median | 99th percentile | Worst |%n|---|---|---|---|%n");
    for (boolean shared : new boolean[] {false, true}) {
      row(
          shared ? "Age behind the gateway, cycles" : "Age of live devices' readings, cycles",
          cycles.stream()
              .flatMapToDouble(status -> fleet.agesMillis(status, shared))
              .map(age -> age / cycle.toMillis()));
    }
    row(
        "The cycle's own work, ms",
        cycles.stream().mapToDouble(status -> status.activity().cycleWork().toNanos() / 1e6));
    row(
        "Its processor time, ms",
        IntStream.range(1, seen.size())
            .mapToDouble(i -> (seen.get(i).cpuNanos() - seen.get(i - 1).cpuNanos()) / 1e6));
  }

  private static void row(String name, DoubleStream samples) {
    double[] sorted = samples.sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f | %.2f |%n",
        name,
        sorted[sorted.length / 2],
        sorted[(int) Math.ceil(0.99 * sorted.length) - 1],
        sorted[sorted.length - 1]);
  }
}
