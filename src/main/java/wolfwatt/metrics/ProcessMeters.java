package wolfwatt.metrics;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's own memory and processor time, read without JMX, which costs megabytes. */
final class ProcessMeters {
  private static final Path STATUS = Path.of("/proc/self/status");

  private ProcessMeters() {}

  static void put(Meters site) {
    ProcessHandle.Info process = ProcessHandle.current().info();
    Runtime runtime = Runtime.getRuntime();
    site.put(
        Metric.PROCESS_CPU_SECONDS_TOTAL,
        process.totalCpuDuration().map(Meters::seconds).orElse(Double.NaN));
    site.put(
        Metric.PROCESS_START_TIME_SECONDS,
        process.startInstant().map(start -> (double) start.getEpochSecond()).orElse(Double.NaN));
    site.put(
        Metric.PROCESS_HEAP_USED_BYTES, (double) (runtime.totalMemory() - runtime.freeMemory()));
    site.put(Metric.PROCESS_RESIDENT_MEMORY_BYTES, residentBytes());
  }

  /** NaN on a system other than Linux. */
  private static double residentBytes() {
    try {
      return Files.readAllLines(STATUS, StandardCharsets.ISO_8859_1).stream()
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
          .findFirst()
          .orElse(Double.NaN);
    } catch (IOException e) {
      return Double.NaN;
    }
  }
}
