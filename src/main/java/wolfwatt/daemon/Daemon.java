package wolfwatt.daemon;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wolfwatt.config.SiteFile;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.control.Overrides;
import wolfwatt.field.Wiring;
import wolfwatt.input.BadInputException;
import wolfwatt.plan.Solver;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.status.LogEntry;
import wolfwatt.status.LogEntry.Kind;
import wolfwatt.status.OperatorDesk;
import wolfwatt.status.Sample;
import wolfwatt.status.Status;
import wolfwatt.store.StateStore;
import wolfwatt.time.SiteClock;
import wolfwatt.web.WebServer;

/** A running site: the control cycle and the planner, on a state directory of their own. */
public final class Daemon implements OperatorDesk, AutoCloseable {
  private final Surroundings around;
  private final WebServer web;
  private SiteFile file;
  private volatile ControlLoop loop;
  private Optional<Metronome> metronome = Optional.empty();
  private volatile long cycledNanos = System.nanoTime();
  private boolean closed;

  private Daemon(SiteFile file, Surroundings around) {
    this.file = file;
    this.around = around;
    loop = new ControlLoop(file, around);
    try {
      web = new WebServer(file.http(), this);
    } catch (IOException e) {
      loop.close();
      throw new UncheckedIOException(e.getMessage(), e);
    }
    around.journal().note(Kind.DAEMON, "", "starting " + describe(file));
  }

  /** Starts in real time. It returns without waiting for any device. */
  public static Daemon start(SiteFile file, Path stateDir) {
    return open(file, SiteClock.SYSTEM, false, stateDir, new IgwoSolver());
  }

  /** Starts on a clock that the caller moves, calling {@link #cycle} each time. */
  public static Daemon lockStep(SiteFile file, SiteClock clock, Path stateDir) {
    return open(file, clock, true, stateDir, new IgwoSolver());
  }

  static Daemon open(
      SiteFile file, SiteClock clock, boolean lockStep, Path stateDir, Solver solver) {
    file.requireSecrets();
    StateStore store = new StateStore(stateDir);
    try {
      Journal journal = new Journal(clock, store, lockStep);
      Daemon daemon =
          new Daemon(
              file,
              new Surroundings(
                  clock,
                  lockStep,
                  stateDir,
                  solver,
                  store,
                  journal,
                  new OverrideBook(store, journal)));
      daemon.startCycling();
      return daemon;
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /**
   * One cycle. In lock-step it waits for every read, for a plan that is due, and for every write.
   */
  public void cycle() {
    loop.cycle();
    cycledNanos = System.nanoTime();
  }

  /**
   * Reads the site file again and takes the plant over under it, as after a restart.
   *
   * @return false if the file is bad, which raises an alarm and leaves the old one in force
   */
  public synchronized boolean reload() {
    SiteFile changed;
    try {
      changed = SiteFile.read(file.path()).requireSecrets();
      web.reconfigure(changed.http());
    } catch (BadInputException | IOException e) {
      loop.reloadFailed(String.valueOf(e.getMessage()));
      return false;
    }
    stopCycling(!keepsSteering(changed));
    around.store().flush();
    file = changed;
    loop = new ControlLoop(changed, around);
    around.journal().note(Kind.DAEMON, "", "reloaded " + describe(changed));
    startCycling();
    return true;
  }

  /** Where the page is, ending in a slash. The API and the metrics are below it. */
  public URI address() {
    return web.address();
  }

  @Override
  public Status status() {
    return loop.status();
  }

  @Override
  public Duration sinceLastCycle() {
    return SiteClock.SYSTEM.since(cycledNanos);
  }

  @Override
  public List<Sample> history() {
    return around.journal().samples();
  }

  @Override
  public List<LogEntry> log() {
    return around.journal().entries();
  }

  @Override
  public Overrides overrides() {
    return around.overrides().current();
  }

  @Override
  public Overrides changeOverrides(UnaryOperator<Overrides> change, String description) {
    Overrides changed = around.overrides().change(change, description);
    around.store().flush();
    return changed;
  }

  @Override
  public void replan() {
    loop.replan("an operator asked for it");
  }

  /** Leaves every asset at its safe setpoint, and commits what waits. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (StateStore store = around.store()) {
      web.close();
      stopCycling(true);
      around.journal().note(Kind.DAEMON, "", "stopped");
      store.flush();
    }
  }

  private synchronized void startCycling() {
    if (!around.lockStep()) {
      metronome = Optional.of(new Metronome(file.control().cycle(), this::cycle));
    }
  }

  private void stopCycling(boolean park) {
    metronome.ifPresent(Metronome::close);
    try (ControlLoop stopping = loop) {
      if (park) {
        stopping.park();
      }
    }
  }

  /**
   * Whether every device that is steered now still will be, so that none is left at a stale
   * setpoint.
   */
  private boolean keepsSteering(SiteFile changed) {
    return changed.control().mode() == Mode.CONTROL && steered(changed).containsAll(steered(file));
  }

  private static Set<List<Object>> steered(SiteFile file) {
    Wiring wiring = file.wiring();
    Function<String, String> device =
        name -> Objects.requireNonNull(wiring.connections().get(name)).describe();
    return Stream.<List<Object>>concat(
            wiring.points().stream()
                .filter(point -> point.role().isWritten())
                .map(
                    point -> List.of(device.apply(point.connection()), point.address().describe())),
            wiring.discoveries().stream()
                .map(found -> List.of(device.apply(found.connection()), found.asset())))
        .collect(Collectors.toSet());
  }

  private String describe(SiteFile file) {
    return file.site().name()
        + " in "
        + file.control().mode().name().toLowerCase(Locale.ROOT)
        + " mode, at "
        + web.address();
  }
}
