package wolfwatt.control;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import wolfwatt.control.Alarm.Kind;
import wolfwatt.site.Asset;
import wolfwatt.site.Grid;
import wolfwatt.site.Site;

/** One step of the controller: what can be trusted, which state that means, and the alarms. */
final class Cycle {
  /** A plan that is only moments away is no reason to stop generators for the fallback rule. */
  private static final Duration PLAN_GRACE = Duration.ofSeconds(20);

  /** A breach that the next cycles mend needs no operator. */
  private static final Duration BREACH_GRACE = Duration.ofSeconds(10);

  private static final int PARKING_CYCLES = 3;

  private final Situation now;
  private final Waits before;
  private final Map<String, Track> tracks = new HashMap<>();
  private final FreezeWatch gridMeter;
  private final LoadEstimate load;
  private final Orders orders;

  Cycle(Situation now, Memory memory) {
    this.now = now;
    this.before = memory.waits();
    for (Asset asset : now.site().assets()) {
      tracks.put(asset.id(), new AssetWatch(now, asset).observe(memory.track(asset.id())));
    }
    this.load = memory.load().observe(now, tracks);
    this.gridMeter = watchGridMeter(now, memory);
    this.orders = new Orders(now, tracks);
  }

  Map<String, Track> tracks() {
    return tracks;
  }

  Decision decide() {
    if (isAwaitingReadings()) {
      Waits waits =
          new Waits(
              before.firstReadings().plus(cycle()),
              false,
              Duration.ZERO,
              Duration.ZERO,
              Duration.ZERO,
              0);
      return decision(State.STARTING, !now.isShadow(), Correction.NONE, List.of(), waits);
    }
    if (blindness().isPresent() || (now.isShadow() && before.parkingCycles() > 0)) {
      return park();
    }
    Duration planless = Waits.extend(before.planless(), now.plan().isEmpty(), cycle());
    boolean keep = now.plan().isEmpty() && planless.compareTo(PLAN_GRACE) <= 0;
    Dispatch.Outcome outcome = new Dispatch(now, orders, load, keep).run(before.overloaded());
    Optional<Alarm> breach = breach();
    Duration beyondLimit = Waits.extend(before.beyondLimit(), breach.isPresent(), cycle());
    List<Alarm> alarms = standingAlarms();
    if (before.beyondLimit().compareTo(BREACH_GRACE) >= 0) {
      breach.ifPresent(alarms::add);
    }
    State state = keep ? State.STARTING : steeringState();
    if (state == State.FALLBACK) {
      alarms.add(
          new Alarm(
              Kind.NO_PLAN,
              "",
              "there is no plan for this hour; the self-consumption rule is in charge"));
    }
    Duration overloaded = Waits.extend(before.overloaded(), outcome.overloaded(), cycle());
    Waits waits =
        new Waits(
            before.firstReadings(),
            true,
            planless,
            overloaded,
            beyondLimit,
            now.isShadow() ? 0 : PARKING_CYCLES);
    return decision(state, !now.isShadow(), outcome.correction(), alarms, waits);
  }

  Decision park() {
    SafeSetpoints.giveAll(now, orders);
    int parkingCycles = now.isShadow() ? Math.max(0, before.parkingCycles() - 1) : PARKING_CYCLES;
    Waits waits =
        new Waits(
            before.firstReadings(),
            true,
            before.planless(),
            Duration.ZERO,
            Duration.ZERO,
            parkingCycles);
    List<Alarm> alarms = standingAlarms();
    blindness().ifPresent(alarm -> alarms.add(0, alarm));
    return decision(
        State.SAFE, !now.isShadow() || before.parkingCycles() > 0, Correction.NONE, alarms, waits);
  }

  private static FreezeWatch watchGridMeter(Situation now, Memory memory) {
    // An island's grid power rightly stays put, and so does one that another controller holds.
    if (!now.balances() || now.isIsland() || now.isShadow()) {
      return FreezeWatch.NEW;
    }
    double coarsestStepKw = Math.max(now.scaleKw() / 100, 4 * now.settings().deadBandKw());
    return memory
        .gridMeter()
        .observe(now.gridKw(), -memory.load().changeKw(now), coarsestStepKw, now.lagCycles());
  }

  /** At the start, devices get as long to answer as a reading takes to go stale. */
  private boolean isAwaitingReadings() {
    boolean incomplete =
        Double.isNaN(now.gridKw())
            || tracks.values().stream()
                .anyMatch(track -> track.availability() == Availability.UNMEASURED);
    return incomplete
        && !before.measured()
        && before.firstReadings().compareTo(now.settings().staleAfter()) < 0;
  }

  private Optional<Alarm> blindness() {
    String consequence = "; every asset has its safe setpoint";
    if (Double.isNaN(now.gridKw())) {
      return Optional.of(
          new Alarm(
              Kind.METER_SILENT,
              Site.GRID,
              "the grid meter gives no trustworthy reading" + consequence));
    }
    if (gridMeter.isFrozen()) {
      return Optional.of(
          new Alarm(
              Kind.METER_FROZEN,
              Site.GRID,
              "the grid meter stays put while the plant's power changes" + consequence));
    }
    return now.site().assets().stream()
        .filter(asset -> now.formsGrid(asset) && Double.isNaN(now.reading(asset).powerKw()))
        .filter(asset -> orders.track(asset).availability() != Availability.OUT_OF_SERVICE)
        .findFirst()
        .map(
            asset ->
                new Alarm(
                    Kind.METER_SILENT,
                    Site.LOAD,
                    "the island's load is unknown without the power of "
                        + asset.id()
                        + consequence));
  }

  private State steeringState() {
    if (now.plan().isEmpty()) {
      return State.FALLBACK;
    }
    boolean lacking =
        tracks.values().stream()
            .map(Track::availability)
            .anyMatch(is -> is == Availability.FAILED || is == Availability.UNMEASURED);
    return lacking ? State.DEGRADED : State.OPTIMAL;
  }

  private Optional<Alarm> breach() {
    Grid grid = now.site().grid();
    double noiseKw = Math.max(now.scaleKw() / 200, now.settings().deadBandKw());
    if (now.gridKw() > grid.maxImportKw() + noiseKw) {
      return Optional.of(
          new Alarm(
              Kind.IMPORT_LIMIT,
              Site.GRID,
              "import of "
                  + Numbers.kw(now.gridKw())
                  + " is above the limit of "
                  + Numbers.kw(grid.maxImportKw())));
    }
    return -now.gridKw() > grid.maxExportKw() + noiseKw
        ? Optional.of(
            new Alarm(
                Kind.EXPORT_LIMIT,
                Site.GRID,
                "export of "
                    + Numbers.kw(-now.gridKw())
                    + " is above the limit of "
                    + Numbers.kw(grid.maxExportKw())))
        : Optional.empty();
  }

  private List<Alarm> standingAlarms() {
    List<Alarm> alarms = new ArrayList<>();
    if (!now.snapshot().gridConnected()) {
      alarms.add(
          new Alarm(Kind.GRID_LOST, Site.GRID, "the grid is away; the site runs as an island"));
    }
    now.site().assets().forEach(asset -> orders.track(asset).alarm().ifPresent(alarms::add));
    return alarms;
  }

  private Decision decision(
      State state, boolean write, Correction correction, List<Alarm> alarms, Waits waits) {
    Memory memory = new Memory(orders.tracks(write), gridMeter, load, waits);
    return new Decision(
        state,
        orders.setpointsKw(),
        orders.uncurtailed(),
        write,
        correction,
        List.copyOf(alarms),
        memory);
  }

  private Duration cycle() {
    return now.settings().cycle();
  }
}
