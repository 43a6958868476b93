package wolfwatt.sim;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import wolfwatt.config.SiteFile;
import wolfwatt.daemon.Daemon;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Wiring;
import wolfwatt.forecast.source.ForecastSources;
import wolfwatt.sim.device.Exposure;
import wolfwatt.sim.plant.Mishap.BadLink;
import wolfwatt.status.Status;
import wolfwatt.time.ManualClock;
import wolfwatt.web.HttpSettings;

/** A daemon of its own in control of a rig. The two meet only through the rig's sockets. */
public final class ClosedLoop implements AutoCloseable {
  private static final HttpSettings ANY_PORT = HttpSettings.loopback(0, Optional.empty());

  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final Duration cycle;
  private final ManualClock clock;
  private final Rig rig;
  private final Daemon daemon;

  /** How the daemon is run, and what real hardware it is given. */
  private interface Launch {
    Daemon start(SiteFile wired, ManualClock clock, Path scratch);
  }

  private ClosedLoop(
      SiteFile file,
      Setting setting,
      SimulatedWiring simulated,
      Wiring real,
      HttpSettings http,
      Launch launch) {
    cycle = file.control().cycle();
    clock = new ManualClock(setting.start());
    try {
      ScratchFolder scratch = new ScratchFolder();
      closers.push(scratch::close);
      rig =
          new Rig(
              file.site(),
              setting,
              simulated.wiring(),
              simulated.feeds(),
              scratch.path(),
              Exposure.NONE);
      closers.push(rig::close);
      Wiring wiring = joined(rig.endpoints(), simulated.wiring(), real);
      SiteFile wired =
          file.rewired(file.control(), wiring, ForecastSources.of(simulated.feeds()), http);
      daemon = launch.start(wired, clock, scratch.path());
      closers.push(daemon::close);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** In lock-step at the site's own cycle, with the timeline begun. */
  public static ClosedLoop lockStep(SiteFile site, Setting setting) {
    SiteFile file = controlling(site, site.control().cycle());
    SimulatedWiring simulated =
        new SimulatedWiring(file, Set.of(), connection -> timesOut(file, setting, connection));
    simulated.addForecastDocument();
    ClosedLoop loop =
        new ClosedLoop(file, setting, simulated, Wiring.NONE, ANY_PORT, Daemon::lockStep);
    loop.rig.begin();
    return loop;
  }

  /**
   * With the daemon on its own threads and the system's clock, as on a site.
   *
   * @param real the assets that are reached at the site file's own addresses
   * @param stateDir the daemon's, where it must outlast the run
   */
  public static ClosedLoop realTime(
      SiteFile site, Setting setting, Set<String> real, Optional<Path> stateDir) {
    SiteFile file =
        controlling(real.isEmpty() ? site : site.requireSecrets(), site.control().cycle());
    SimulatedWiring simulated = new SimulatedWiring(file, real, connection -> true);
    simulated.addForecastDocument();
    return new ClosedLoop(
        file,
        setting,
        simulated,
        Hardware.of(file, real),
        ANY_PORT,
        (wired, clock, scratch) -> Daemon.start(wired, stateDir.orElse(scratch)));
  }

  /** In lock-step at a coarser cycle, with reads, writes and forecasts on every protocol. */
  static ClosedLoop overEveryProtocol(
      SiteFile site, Setting setting, Duration cycle, HttpSettings http) {
    SiteFile file = controlling(site, cycle);
    SimulatedWiring simulated = new SimulatedWiring(file, Set.of(), connection -> false);
    simulated.useEveryProtocol(Forecaster.steps(file.site().planning()));
    ClosedLoop loop = new ClosedLoop(file, setting, simulated, Wiring.NONE, http, Daemon::lockStep);
    loop.rig.begin();
    return loop;
  }

  public Rig rig() {
    return rig;
  }

  public Status status() {
    return daemon.status();
  }

  URI page() {
    return daemon.address();
  }

  /** In lock-step: one cycle of the daemon, and the plant's answer to it. */
  public void cycle() {
    clock.stepTo(rig.wallTime());
    daemon.cycle();
    rig.advance(cycle);
    clock.advance(cycle);
  }

  /** Stops the daemon first, so that its safe setpoints still arrive. */
  @Override
  public void close() {
    Runnable next = closers.poll();
    if (next != null) {
      try {
        next.run();
      } finally {
        close();
      }
    }
  }

  private static SiteFile controlling(SiteFile file, Duration cycle) {
    return file.rewired(
        file.control().controllingEvery(cycle), file.wiring(), ForecastSources.NONE, ANY_PORT);
  }

  /** Whether a connection will be so impaired that its time-out matters. */
  private static boolean timesOut(SiteFile file, Setting setting, String connection) {
    return setting
        .mishaps(BadLink.class)
        .map(BadLink::device)
        .anyMatch(
            device ->
                device.equals(connection)
                    || SimulatedWiring.wiredTo(file.wiring(), device::equals)
                        .connections()
                        .containsKey(connection));
  }

  private static Wiring joined(Map<String, Endpoint> served, Wiring simulated, Wiring real) {
    Map<String, Endpoint> connections = new LinkedHashMap<>(served);
    connections.putAll(real.connections());
    return new Wiring(
        connections,
        Stream.concat(simulated.points().stream(), real.points().stream()).toList(),
        Stream.concat(simulated.discoveries().stream(), real.discoveries().stream()).toList());
  }
}
