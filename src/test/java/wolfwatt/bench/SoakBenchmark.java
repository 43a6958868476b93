package wolfwatt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sqlite.SQLiteConfig;
import wolfwatt.bench.SoakDaemon.Footprint;
import wolfwatt.cli.Main;
import wolfwatt.config.SiteFile;
import wolfwatt.field.Role;
import wolfwatt.sim.BenchSite;
import wolfwatt.sim.PlantData;
import wolfwatt.sim.Rig;
import wolfwatt.sim.ScratchFolder;
import wolfwatt.sim.Setting;
import wolfwatt.sim.Timeline;
import wolfwatt.sim.Timeline.Spell;
import wolfwatt.sim.device.Exposure;
import wolfwatt.sim.device.LinkCondition;
import wolfwatt.sim.plant.Ledger;
import wolfwatt.sim.plant.Mishap;
import wolfwatt.sim.plant.Mishap.Failure;
import wolfwatt.sim.plant.Noise;
import wolfwatt.sim.plant.Weather;

/**
 * A daemon process through weeks of random faults and kills: {@code soak [DAYS [KILLS [SEED]]]}.
 *
 * <p>The kills fall in the first half, so that one process lives through the second and shows
 * whether anything grows. It exits 1 if a setpoint broke a limit or a committed record was lost.
 */
public final class SoakBenchmark {
  private static final Duration CYCLE = Duration.ofMinutes(5);
  private static final int CYCLES_PER_DAY = (int) Duration.ofDays(1).dividedBy(CYCLE);
  private static final int FAULTS_PER_DAY = 6;
  private static final int LIVE_STARTS = 5;
  private static final List<String> RECORDS =
      List.of(
          "SELECT 'plan ' || id || ' ' || time FROM plans",
          "SELECT 'sample ' || time FROM samples",
          "SELECT 'step ' || time FROM steps",
          "SELECT 'log ' || id || ' ' || time || ' ' || text FROM log");

  private final Path folder;
  private final Path stateDir;
  private final int days;
  private final Random random;
  private final Set<String> committed = new HashSet<>();
  private final Set<String> lost = new HashSet<>();
  private final Map<String, Integer> cyclesByState = new TreeMap<>();
  private final List<Footprint> footprints = new ArrayList<>();

  private SoakBenchmark(Path folder, int days, long seed) {
    this.folder = folder;
    stateDir = folder.resolve("state");
    this.days = days;
    random = new Random(seed);
  }

  public static void main(String[] args) throws Exception {
    int days = args.length > 0 ? Integer.parseInt(args[0]) : 30;
    int kills = args.length > 1 ? Integer.parseInt(args[1]) : 50;
    long seed = args.length > 2 ? Long.parseLong(args[2]) : 1;
    boolean passed;
    try (ScratchFolder scratch = new ScratchFolder()) {
      passed = new SoakBenchmark(scratch.path(), days, seed).run(kills, seed);
    }
    System.exit(passed ? 0 : 1);
  }

  private boolean run(int kills, long seed) throws Exception {
    long beganNanos = System.nanoTime();
    String live = BenchSite.onFreePorts();
    String coarse =
        live.replaceAll("device_timeout: \\w+", "device_timeout: 10m")
            + "control: {cycle: 5m, stale_after: 10m}\n";
    Path site = Files.writeString(folder.resolve("coarse.yaml"), coarse);
    SiteFile file = SiteFile.read(site);
    Weather weather = new Weather(PlantData.paperDay(file), new Noise(seed, 1));
    Instant start = PlantData.start(PlantData.paperDay(file));
    Ledger.Totals totals;
    try (Rig rig =
        Rig.serve(
            file,
            new Setting(weather, start, Map.of(), faults()),
            Set.of(),
            folder,
            Exposure.NONE)) {
      rig.begin();
      soak(rig, site, kills);
      totals = rig.plant().totals();
    }
    checkRecords();
    List<Double> startSeconds =
        liveStarts(Files.writeString(folder.resolve("live.yaml"), live), weather);

    System.out.println("| | |\n|---|---|");
    row("Plant days, faults, kills", "%d, %d, %d", days, days * FAULTS_PER_DAY, kills);
    row("Cycles by state", "%s", cyclesByState);
    row("Setpoints outside a limit", "%d", totals.limitViolations() - totals.bandViolations());
    row("Times the store left its band", "%d", totals.bandViolations());
    row("Committed records lost", "%d of %d", lost.size(), committed.size());
    footprint("Heap in use, KiB", Footprint::heapKib);
    footprint("Resident, MiB", footprint -> footprint.residentKib() / 1024.0);
    footprint("Threads", Footprint::threads);
    footprint("Open files", Footprint::files);
    row(
        "From the start of `run` to its first setpoint",
        "%.1f s at the median, %.1f s at most",
        startSeconds.get(LIVE_STARTS / 2),
        Collections.max(startSeconds));
    row("Real time", "%.0f s", (System.nanoTime() - beganNanos) / 1e9);
    totals.firstViolations().forEach(System.err::println);
    return lost.isEmpty() && totals.limitViolations() == totals.bandViolations();
  }

  private void soak(Rig rig, Path site, int kills) throws Exception {
    int cycles = days * CYCLES_PER_DAY;
    Set<Integer> fatal =
        random
            .ints(1, cycles / 2)
            .distinct()
            .limit(Math.min(kills, cycles / 2 - 1))
            .boxed()
            .collect(Collectors.toSet());
    SoakDaemon daemon = new SoakDaemon(site, stateDir, rig.plant().time());
    try {
      for (int cycle = 0; cycle < cycles; cycle++) {
        if (fatal.contains(cycle)) {
          checkRecords();
          daemon.beginCycle(rig.plant().time());
          TimeUnit.MICROSECONDS.sleep(random.nextInt(30_000));
          daemon.close();
          rig.advance(CYCLE);
          daemon = new SoakDaemon(site, stateDir, rig.plant().time());
          continue;
        }
        daemon.beginCycle(rig.plant().time());
        cyclesByState.merge(daemon.endCycle(), 1, Integer::sum);
        rig.advance(CYCLE);
        if ((cycle + 1) % CYCLES_PER_DAY == 0) {
          Footprint now = daemon.footprint();
          System.err.println("day " + (cycle + 1) / CYCLES_PER_DAY + ": " + now);
          if (cycle > cycles / 2) {
            footprints.add(now);
          }
        }
      }
      checkRecords();
    } finally {
      daemon.close();
    }
  }

  /** Whatever another process could once read was committed, and must still be there. */
  private void checkRecords() throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    Set<String> present = new HashSet<>();
    try (Connection database =
            config.createConnection("jdbc:sqlite:" + stateDir.resolve("wolfwatt.db"));
        Statement statement = database.createStatement()) {
      for (String query : RECORDS) {
        try (ResultSet row = statement.executeQuery(query)) {
          while (row.next()) {
            present.add(row.getString(1));
          }
        }
      }
    }
    committed.stream().filter(record -> !present.contains(record)).forEach(lost::add);
    committed.addAll(present);
  }

  /**
   * Starts the real command on the soaked state, in real time, and kills it at its first setpoint.
   */
  private List<Double> liveStarts(Path site, Weather weather) throws Exception {
    SiteFile file = SiteFile.read(site);
    List<Double> seconds = new ArrayList<>();
    try (Rig rig =
        Rig.serve(file, Setting.calm(weather, Instant.now()), Set.of(), folder, Exposure.NONE)) {
      while (seconds.size() < LIVE_STARTS) {
        long writes = rig.plant().writes("ess");
        long beganNanos = System.nanoTime();
        Process daemon =
            SoakDaemon.java(Main.class, "run", site, "--state-dir", stateDir)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
          while (rig.plant().writes("ess") == writes) {
            if (daemon.waitFor(100, TimeUnit.MILLISECONDS)) {
              throw new IOException("the daemon did not start");
            }
            rig.advance(Duration.between(rig.plant().time(), Instant.now()));
          }
          seconds.add((System.nanoTime() - beganNanos) / 1e9);
        } finally {
          daemon.destroyForcibly().waitFor();
        }
      }
    }
    return seconds.stream().sorted().toList();
  }

  private Timeline faults() {
    List<Mishap> kinds = new ArrayList<>();
    for (String connection : List.of("meter", "inverter", "plc", "broker")) {
      kinds.add(
          new Mishap.BadLink(
              connection, new LinkCondition(LinkCondition.Kind.DOWN, Duration.ZERO)));
      kinds.add(
          new Mishap.BadLink(
              connection, new LinkCondition(LinkCondition.Kind.GARBLED, Duration.ZERO)));
    }
    for (String asset : List.of("ess", "gen", "pv")) {
      Arrays.stream(Failure.Kind.values()).forEach(kind -> kinds.add(new Failure(asset, kind)));
    }
    kinds.addAll(
        List.of(
            new Mishap.BadLink(
                "meter", new LinkCondition(LinkCondition.Kind.SLOW, Duration.ofMillis(50))),
            new Mishap.FrozenMeter("grid", Role.POWER_KW),
            new Mishap.FrozenMeter("ess", Role.SOC_PERCENT),
            new Mishap.SilentMeter("grid", Role.POWER_KW),
            new Mishap.SilentMeter("ess", Role.SOC_PERCENT),
            new Mishap.LaggingMeter("grid", Role.POWER_KW, CYCLE),
            new Mishap.Derating("ess", 10),
            new Mishap.LoadStep(30),
            new Mishap.LoadStep(-40),
            new Mishap.GridOutage()));
    List<Spell> spells = new ArrayList<>();
    while (spells.size() < days * FAULTS_PER_DAY) {
      Duration from = CYCLE.multipliedBy(1 + random.nextInt(days * CYCLES_PER_DAY));
      spells.add(
          new Spell(
              from,
              from.plus(CYCLE.multipliedBy(1 + random.nextInt(8))),
              kinds.get(random.nextInt(kinds.size()))));
    }
    return new Timeline(spells);
  }

  private void footprint(String name, ToDoubleFunction<Footprint> figure) {
    double[] daily = footprints.stream().mapToDouble(figure).toArray();
    row(
        name + ": first, highest and last day without a kill",
        "%.0f, %.0f, %.0f",
        daily[0],
        Arrays.stream(daily).max().orElseThrow(),
        daily[daily.length - 1]);
  }

  private static void row(String name, String format, Object... values) {
    System.out.println("| " + name + " | " + String.format(Locale.ROOT, format, values) + " |");
  }
}
