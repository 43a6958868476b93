package wolfwatt.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import wolfwatt.series.Columns;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.SeriesReader;

/**
 * Times the reading of a year of 5-minute history, as Wolfwatt writes it and as a spreadsheet does.
 */
final class SeriesBenchmark {
  private static final int ROWS = 365 * 288;
  private static final int RUNS = 5;
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

  private SeriesBenchmark() {}

  public static void main(String[] args) throws IOException {
    System.out.println("| File | Size | First read | Best of " + RUNS + " |\n|---|---|---|---|");
    measure("ISO times, commas", false);
    measure("Local times, semicolons, decimal commas", true);
  }

  private static void measure(String name, boolean german) throws IOException {
    Path file = Files.createTempFile("history", ".csv");
    try {
      write(file, german);
      double[] seconds = DoubleStream.generate(() -> secondsToRead(file)).limit(RUNS).toArray();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f MB | %.2f s | %.2f s |%n",
          name,
          Files.size(file) / 1e6,
          seconds[0],
          Arrays.stream(seconds).min().orElseThrow());
    } finally {
      Files.delete(file);
    }
  }

  /** The reading thread's processor time, which a busy machine changes little. */
  private static double secondsToRead(Path file) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    int rows = SeriesReader.read(file, ReadOptions.in(ZONE)).column(Columns.PRICE).size();
    if (rows != ROWS) {
      throw new IllegalStateException("read " + rows + " rows");
    }
    return (threads.getCurrentThreadCpuTime() - start) / 1e9;
  }

  private static void write(Path file, boolean german) throws IOException {
    DateTimeFormatter local = DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm").withZone(ZONE);
    SplittableRandom random = new SplittableRandom(1);
    String separator = german ? ";" : ",";
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.println(
          "time,load_kw,pv_kw,wind_kw,price,irradiance_w_m2,wind_speed_m_s,temperature_c"
              .replace(",", separator));
      for (int row = 0; row < ROWS; row++) {
        Instant time = Instant.parse("2025-01-01T00:00:00Z").plusSeconds(300L * row);
        String values =
            random
                .ints(7, 0, 100_000)
                .mapToObj(value -> String.valueOf(value / 1000.0))
                .collect(Collectors.joining(separator));
        out.println(
            german
                ? local.format(time) + separator + values.replace('.', ',')
                : time + separator + values);
      }
    }
  }
}
