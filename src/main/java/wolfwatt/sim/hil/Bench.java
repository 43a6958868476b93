package wolfwatt.sim.hil;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.slf4j.LoggerFactory;
import wolfwatt.field.Role;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Durations;
import wolfwatt.sim.ClosedLoop;
import wolfwatt.sim.Hardware;
import wolfwatt.sim.Pace;
import wolfwatt.sim.Rig;
import wolfwatt.sim.ScratchFolder;
import wolfwatt.sim.Setting;
import wolfwatt.sim.device.Exposure;
import wolfwatt.sim.plant.Mishap;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Status;
import wolfwatt.status.StatusJson;

/**
 * What scenarios are run on.
 *
 * @param realTime whether a daemon of its own runs in real time even without hardware
 * @param hardware the assets and connections that are real
 * @param attach the API of a daemon that is already running, in place of one of its own
 * @param stateDir where certificates and the daemon's state outlast a run
 */
public record Bench(
    boolean realTime,
    List<String> hardware,
    Optional<URI> attach,
    Optional<Path> stateDir,
    Exposure exposure) {
  /** How long a daemon in real time may take to find its devices and make a plan. */
  private static final Duration LONGEST_WARM_UP = Duration.ofMinutes(2);

  private static final String INTERRUPTED = "interrupted";

  private interface Window {
    DaemonView look() throws InterruptedException;
  }

  /** Refuses a scenario that this bench cannot stage, before any is run. */
  public void check(Scenario scenario) {
    Hardware.requireSpared(scenario.file(), real(scenario), scenario.setting(), scenario.path());
    if (!isLockStep()
        && scenario.setting().mishaps(Mishap.WrongClock.class).findAny().isPresent()) {
      throw new BadInputException(
          scenario.path().toString(), "wrong_clock can be staged only in lock-step");
    }
  }

  /** Runs a scenario to its end, unless {@code stop} opens first. */
  public Outcome run(Scenario scenario, boolean traced, CountDownLatch stop)
      throws InterruptedException {
    Trial trial = new Trial(scenario, real(scenario), traced);
    try {
      return isLockStep() ? inLockStep(scenario, trial, stop) : inRealTime(scenario, trial, stop);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Bench.class).debug("The scenario could not be run", e);
      return trial.abandoned(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
  }

  private boolean isLockStep() {
    return !realTime && hardware.isEmpty() && attach.isEmpty();
  }

  private Set<String> real(Scenario scenario) {
    return Hardware.assets(scenario.file(), hardware);
  }

  private static Outcome inLockStep(Scenario scenario, Trial trial, CountDownLatch stop) {
    try (ClosedLoop loop = ClosedLoop.lockStep(scenario.file(), scenario.setting())) {
      while (trial.observe(loop.rig(), view(loop.status()))) {
        if (stop.getCount() == 0) {
          return trial.abandoned(INTERRUPTED);
        }
        loop.cycle();
      }
      return trial.finished(loop.rig().plant().totals());
    }
  }

  private Outcome inRealTime(Scenario scenario, Trial trial, CountDownLatch stop)
      throws InterruptedException {
    Setting setting = scenario.setting().movedTo(Instant.now());
    if (attach.isEmpty()) {
      try (ClosedLoop loop =
          ClosedLoop.realTime(scenario.file(), setting, real(scenario), stateDir)) {
        return follow(scenario, trial, loop.rig(), () -> view(loop.status()), stop);
      }
    }
    try (ScratchFolder scratch = new ScratchFolder();
        Rig rig =
            Rig.serve(
                scenario.file(),
                setting,
                real(scenario),
                stateDir.orElse(scratch.path()),
                exposure)) {
      return follow(scenario, trial, rig, new RemoteDaemon(attach.get())::view, stop);
    }
  }

  /** Lets the plant run calmly until the daemon has settled, and then begins the timeline. */
  private Outcome follow(
      Scenario scenario, Trial trial, Rig rig, Window daemon, CountDownLatch stop)
      throws InterruptedException {
    Set<String> real = real(scenario);
    real.forEach(id -> rig.plant().mirror(id, 0));
    Duration tick = Rig.tick(scenario.file());
    Pace pace = new Pace(1, stop);
    boolean begun = false;
    for (Duration due = tick; pace.await(due); due = due.plus(tick)) {
      rig.advance(tick);
      DaemonView view = daemon.look();
      real.stream()
          .filter(id -> !Double.isNaN(view.value(id, Role.POWER_KW)))
          .forEach(id -> rig.plant().mirror(id, view.value(id, Role.POWER_KW)));
      if (!begun && view.isSettled()) {
        rig.begin();
        begun = true;
      }
      if (begun && !trial.observe(rig, view)) {
        return trial.finished(rig.plant().totals());
      }
      if (!begun && due.compareTo(LONGEST_WARM_UP) > 0) {
        return trial.abandoned(
            "the daemon did not take control within "
                + Durations.format(LONGEST_WARM_UP)
                + ": it is "
                + view.state()
                + " "
                + view.alarms());
      }
    }
    return trial.abandoned(INTERRUPTED);
  }

  private static DaemonView view(Status status) {
    return new DaemonView(StatusJson.write(status), status.plan().map(PlanInForce::plan));
  }
}
