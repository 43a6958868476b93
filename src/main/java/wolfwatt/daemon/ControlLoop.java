package wolfwatt.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.config.SiteFile;
import wolfwatt.control.Alarm;
import wolfwatt.control.Alarm.Kind;
import wolfwatt.control.ControlSettings;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.control.Controller;
import wolfwatt.control.Correction;
import wolfwatt.control.Decision;
import wolfwatt.control.Memory;
import wolfwatt.control.Snapshot;
import wolfwatt.control.State;
import wolfwatt.field.Field;
import wolfwatt.field.FieldSettings;
import wolfwatt.field.Protocol;
import wolfwatt.input.Durations;
import wolfwatt.status.LogEntry;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Status;
import wolfwatt.status.StatusJson;
import wolfwatt.store.GeneratorSwitch;
import wolfwatt.time.SiteClock;

/** The control cycle for one reading of the site file: freeze, decide, command, record. */
final class ControlLoop implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);
  private static final Duration CLOCK_STEP = Duration.ofSeconds(30);
  private static final Duration PARKING_TIMEOUT = Duration.ofSeconds(3);
  private static final Duration LOCK_STEP_TIMEOUT = Duration.ofMinutes(5);
  private static final int CYCLES_PER_REPORT = 5;

  private final Surroundings around;
  private final Field field;
  private final Plant plant;
  private final Controller controller;
  private final Planner planner;
  private final ReplanSchedule schedule;
  private final ReplanTriggers triggers;
  private final Ledger ledger;
  private final Recorder recorder;
  private final StatusMaker statusMaker;
  private final boolean hasBroker;
  private Memory memory;
  private Measurement last;
  private long cycles;
  private volatile Status status;
  private volatile Optional<Alarm> reloadAlarm = Optional.empty();

  ControlLoop(SiteFile file, Surroundings around) {
    this.around = around;
    ControlSettings settings = file.control();
    SiteClock clock = around.clock();
    field =
        Field.open(
            file.wiring(),
            file.forecasts().feeds(),
            file.site(),
            new FieldSettings(
                settings.cycle(),
                settings.staleAfter(),
                clock,
                around.stateDir(),
                settings.mode() == Mode.CONTROL,
                around.lockStep()));
    plant = new Plant(file.site(), settings.mode(), field);
    controller = new Controller(file.site(), settings);
    planner = new Planner(file, around, field);
    schedule =
        around.lockStep()
            ? new ReplanSchedule.OnSiteClock(file.replanCron(), clock.now())
            : new QuartzSchedule(file.replanCron(), clock.now());
    triggers = new ReplanTriggers(file.site());
    ledger = new Ledger(file.site(), around.store());
    recorder = new Recorder(file, around, planner, ledger);
    statusMaker = new StatusMaker(file, field, planner, ledger);
    hasBroker =
        file.wiring().connections().values().stream()
            .anyMatch(endpoint -> endpoint.protocol() == Protocol.MQTT);
    memory = resumedMemory(around);
    last = measure(plant, ledger, around, memory);
    Decision nothing =
        new Decision(State.STARTING, Map.of(), Set.of(), false, Correction.NONE, List.of(), memory);
    status = statusMaker.make(last, nothing, List.of(), 0, Duration.ZERO);
  }

  Status status() {
    return status;
  }

  void replan(String reason) {
    planner.request(reason);
  }

  void reloadFailed(String cause) {
    reloadAlarm =
        Optional.of(
            new Alarm(
                Kind.RELOAD_FAILED,
                "",
                "the site file was not reloaded, and the old one stays in force: " + cause));
  }

  synchronized void cycle() {
    if (around.lockStep()) {
      field.refresh();
    }
    long beganNanos = System.nanoTime();
    Measurement now = measure(plant, ledger, around, memory);
    List<Alarm> alarms = new ArrayList<>();
    Decision decision;
    try {
      decision = steer(now);
    } catch (RuntimeException e) {
      LOG.debug("The control cycle failed", e);
      alarms.add(
          new Alarm(
              Kind.CYCLE_FAILED,
              "",
              "the control cycle failed with " + e + "; every asset has its safe setpoint"));
      decision = controller.park(now.snapshot(), now.overrides(), memory);
    }
    plant.command(decision);
    memory = decision.memory();
    last = now;
    if (around.lockStep()) {
      field.flush(LOCK_STEP_TIMEOUT);
    }
    recorder.decided(now.snapshot(), decision);
    report(now, decision, alarms, beganNanos);
  }

  /** Writes the safe setpoints, and waits briefly for them to arrive. */
  synchronized void park() {
    Measurement now = measure(plant, ledger, around, memory);
    Decision decision = controller.park(now.snapshot(), now.overrides(), memory);
    plant.command(decision);
    recorder.decided(now.snapshot(), decision);
    if (!field.flush(PARKING_TIMEOUT)) {
      LOG.warn(
          "Not every device took its safe setpoint within {}", Durations.format(PARKING_TIMEOUT));
    }
  }

  @Override
  public synchronized void close() {
    try (field;
        planner) {
      schedule.close();
    }
  }

  private Decision steer(Measurement now) {
    Snapshot snapshot = now.snapshot();
    watchClock(snapshot);
    recorder.measured(now);
    Optional<PlanInForce> plan = planner.plan();
    Decision decision = decide(now, plan);
    if (decision.state() == State.STARTING && decision.setpointsKw().isEmpty()) {
      return decision;
    }
    if (schedule.isDue(snapshot.time())) {
      planner.request("on schedule");
    }
    triggers.check(now, decision, plan).ifPresent(planner::request);
    planner.attend(now);
    // In lock-step a plan that was due is there by now.
    return planner.plan().map(PlanInForce::id).equals(plan.map(PlanInForce::id))
        ? decision
        : decide(now, planner.plan());
  }

  private Decision decide(Measurement now, Optional<PlanInForce> plan) {
    return controller.step(now.snapshot(), plan.map(PlanInForce::plan), now.overrides(), memory);
  }

  private void watchClock(Snapshot snapshot) {
    Instant expected = last.snapshot().time().plusNanos(snapshot.nanos() - last.snapshot().nanos());
    if (Duration.between(expected, snapshot.time()).abs().compareTo(CLOCK_STEP) > 0) {
      around
          .journal()
          .note(
              LogEntry.Kind.DAEMON,
              "",
              "the clock was stepped from " + expected + " to " + snapshot.time());
      planner.clockStepped();
      schedule.restart(snapshot.time());
    }
  }

  private void report(Measurement now, Decision decision, List<Alarm> alarms, long beganNanos) {
    alarms.addAll(plant.alarms(decision));
    alarms.addAll(planner.alarms());
    alarms.addAll(around.store().alarms());
    reloadAlarm.ifPresent(alarms::add);
    if (!Surroundings.isRealTime(now.snapshot().time())) {
      alarms.add(
          new Alarm(Kind.CLOCK_UNSET, "", "the clock has not been set, so nothing can be planned"));
    }
    Status before = status;
    status =
        statusMaker.make(
            now,
            decision,
            around.journal().update(alarms),
            ++cycles,
            Duration.ofNanos(System.nanoTime() - beganNanos));
    if (status.state() != before.state()) {
      around.journal().note(LogEntry.Kind.DAEMON, "", "the state is " + status.state().key());
    }
    boolean news =
        status.state() != before.state() || status.alarms().size() != before.alarms().size();
    if (hasBroker && (news || cycles % CYCLES_PER_REPORT == 1)) {
      field.publish("status", StatusJson.write(status).toString());
    }
  }

  private static Measurement measure(
      Plant plant, Ledger ledger, Surroundings around, Memory memory) {
    Instant time = around.clock().now();
    Snapshot snapshot = plant.freeze(time, around.clock().nanos(), ledger.peak(time));
    return new Measurement(
        snapshot, plant.loadKw(snapshot), around.overrides().expire(time), memory);
  }

  /** A switch that the clock puts in the future counts as having just happened. */
  private static Memory resumedMemory(Surroundings around) {
    Map<String, Memory.Switch> switches = new HashMap<>();
    for (GeneratorSwitch saved : around.store().read().generators()) {
      long ageSeconds = Duration.between(saved.since(), around.clock().now()).toSeconds();
      switches.put(
          saved.id(),
          new Memory.Switch(
              saved.on(),
              Duration.ofSeconds(
                  Math.max(0, Math.min(ageSeconds, Duration.ofDays(365).toSeconds())))));
    }
    return Memory.resuming(switches, around.clock().nanos());
  }
}
