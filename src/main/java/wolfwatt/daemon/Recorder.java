package wolfwatt.daemon;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import wolfwatt.config.SiteFile;
import wolfwatt.control.Decision;
import wolfwatt.control.Memory;
import wolfwatt.control.Snapshot;
import wolfwatt.forecast.Observation;
import wolfwatt.operation.Strategist;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.status.LogEntry.Kind;
import wolfwatt.status.Sample;
import wolfwatt.store.GeneratorSwitch;

/**
 * Turns cycles into history: samples, measured steps, commands, generator timers and the ledger.
 */
final class Recorder {
  private static final Duration SAMPLE_SPAN = Duration.ofMinutes(1);

  /** A setpoint is logged again once it has moved by this share, and no sooner than a sample. */
  private static final double LOGGED_CHANGE_SHARE = 0.1;

  /** A step counts as curtailed beyond this share of its time. */
  private static final double CURTAILED_SHARE = 0.05;

  private static final String LEVEL = "level of ";
  private static final String CURTAILED = "curtailment of ";
  private static final String BUY = "buying price";
  private static final String SELL = "selling price";

  private record Logged(double kw, long nanos) {}

  private record Timer(boolean on, long sinceNanos) {}

  private final SiteFile file;
  private final Site site;
  private final Surroundings around;
  private final Planner planner;
  private final Ledger ledger;
  private final Averager minutes;
  private final Averager steps;
  private final Map<String, Logged> logged = new HashMap<>();
  private final Map<String, Timer> timers = new HashMap<>();
  private OptionalLong lastNanos = OptionalLong.empty();

  Recorder(SiteFile file, Surroundings around, Planner planner, Ledger ledger) {
    this.file = file;
    this.site = file.site();
    this.around = around;
    this.planner = planner;
    this.ledger = ledger;
    minutes = new Averager(SAMPLE_SPAN, file.control().cycle());
    steps = new Averager(site.planning().step(), file.control().cycle());
  }

  /** Readings show the outcome of the last setpoints, so they stand for the span since then. */
  void measured(Measurement now) {
    Snapshot snapshot = now.snapshot();
    Duration span = Duration.ofNanos(snapshot.nanos() - lastNanos.orElse(snapshot.nanos()));
    lastNanos = OptionalLong.of(snapshot.nanos());
    if (span.isZero()
        || span.compareTo(file.control().staleAfter()) > 0
        || !Surroundings.isRealTime(snapshot.time())) {
      return;
    }
    Instant from = snapshot.time().minus(span);
    Prices prices = planner.prices(from);
    ledger.book(from, span, snapshot, now.memory(), prices);
    minutes.add(from, snapshot.time(), sampleValues(now, prices)).ifPresent(this::saveSample);
    steps.add(from, snapshot.time(), stepValues(now)).ifPresent(this::saveStep);
  }

  void decided(Snapshot snapshot, Decision decision) {
    Map<String, Memory.Switch> switches = decision.memory().switches(snapshot.nanos());
    for (Generator generator : site.generators()) {
      Memory.Switch state = switches.get(generator.id());
      if (state != null) {
        saveTimer(generator, state, snapshot);
      }
    }
    if (decision.write()) {
      site.assets().forEach(asset -> logCommand(asset, decision, snapshot.nanos()));
    }
  }

  private void saveTimer(Generator generator, Memory.Switch state, Snapshot snapshot) {
    Timer timer = new Timer(state.on(), snapshot.nanos() - state.age().toNanos());
    Timer before = timers.put(generator.id(), timer);
    if (!timer.equals(before) && Surroundings.isRealTime(snapshot.time())) {
      around
          .store()
          .save(
              new GeneratorSwitch(generator.id(), state.on(), snapshot.time().minus(state.age())));
    }
    if (before != null && before.on() != timer.on()) {
      ledger.bookSwitch(snapshot.time(), generator, timer.on());
    }
  }

  private void logCommand(Asset asset, Decision decision, long nanos) {
    Double kw = decision.setpointsKw().get(asset.id());
    if (kw == null) {
      logged.remove(asset.id());
      return;
    }
    Logged before = logged.get(asset.id());
    boolean switched =
        before == null || (asset instanceof Generator && (kw > 0) != (before.kw() > 0));
    if (before == null
        || switched
        || (nanos - before.nanos() >= SAMPLE_SPAN.toNanos() && differs(kw, before.kw()))) {
      logged.put(asset.id(), new Logged(kw, nanos));
      String verb = asset instanceof Renewable ? "limited" : "set";
      around
          .journal()
          .note(
              Kind.COMMAND,
              asset.id(),
              String.format(Locale.ROOT, "%s %s to %.2f kW", asset.id(), verb, kw));
    }
  }

  private boolean differs(double kw, double beforeKw) {
    return Math.abs(kw - beforeKw)
        > Math.max(LOGGED_CHANGE_SHARE * Math.abs(beforeKw), file.control().deadBandKw());
  }

  private Map<String, Double> sampleValues(Measurement now, Prices prices) {
    Map<String, Double> values =
        new HashMap<>(
            Map.of(
                Site.GRID,
                now.snapshot().gridKw(),
                Site.LOAD,
                now.loadKw(),
                BUY,
                prices.buyPerKwh(),
                SELL,
                prices.sellPerKwh()));
    now.snapshot()
        .assets()
        .forEach(
            (id, reading) -> {
              values.put(id, reading.powerKw());
              values.put(LEVEL + id, reading.energyKwh());
            });
    return values;
  }

  private void saveSample(Averager.Span span) {
    Map<String, Double> powersKw = new HashMap<>();
    Map<String, Double> energyKwh = new HashMap<>();
    // Ids have no spaces, so the names above cannot be taken for one.
    span.means()
        .forEach(
            (name, mean) -> {
              double rounded = Math.round(mean * 1000) / 1000.0;
              if (name.startsWith(LEVEL)) {
                energyKwh.put(name.substring(LEVEL.length()), rounded);
              } else if (!name.contains(" ")) {
                powersKw.put(name, rounded);
              }
            });
    around
        .journal()
        .add(
            new Sample(
                span.start(),
                Map.copyOf(powersKw),
                Map.copyOf(energyKwh),
                span.means().getOrDefault(BUY, Double.NaN),
                span.means().getOrDefault(SELL, Double.NaN)));
    if (span.start().equals(span.start().truncatedTo(ChronoUnit.HOURS))) {
      Duration stepsKept = Collections.max(List.of(file.retention(), Strategist.MEMORY));
      around.store().prune(span.start().minus(file.retention()), span.start().minus(stepsKept));
    }
  }

  private Map<String, Double> stepValues(Measurement now) {
    Map<String, Double> values = now.renewablesKw(site);
    Set<String> curtailed = now.curtailed(site);
    site.renewables()
        .forEach(
            renewable ->
                values.put(
                    CURTAILED + renewable.id(), curtailed.contains(renewable.id()) ? 1.0 : 0.0));
    values.put(Site.LOAD, now.loadKw());
    return values;
  }

  private void saveStep(Averager.Span span) {
    Map<String, Double> renewablesKw = new HashMap<>();
    Set<String> curtailed = new HashSet<>();
    for (Renewable renewable : site.renewables()) {
      renewablesKw.put(renewable.id(), span.means().getOrDefault(renewable.id(), Double.NaN));
      if (span.means().getOrDefault(CURTAILED + renewable.id(), 0.0) > CURTAILED_SHARE) {
        curtailed.add(renewable.id());
      }
    }
    Observation step =
        Observation.of(
            site,
            span.start(),
            span.means().getOrDefault(Site.LOAD, Double.NaN),
            renewablesKw,
            curtailed,
            planner.sources());
    around.store().save(step, site.planning().step());
    planner.learn(step);
  }
}
