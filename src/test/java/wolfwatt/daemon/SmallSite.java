package wolfwatt.daemon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import wolfwatt.Peers;
import wolfwatt.config.SiteFile;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.field.Wiring;
import wolfwatt.plan.Solver;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.sim.device.ModbusServer;
import wolfwatt.sim.device.Terminals;
import wolfwatt.site.Site;
import wolfwatt.status.Status;
import wolfwatt.time.ManualClock;

/** A store and a generator behind a real Modbus server, with a site file and a state directory. */
public final class SmallSite implements AutoCloseable, Terminals {
  static final Duration CYCLE = Duration.ofMinutes(1);

  private static final String YAML =
      """
      name: small
      timezone: Europe/Oslo
      mode: control
      http: {listen: "127.0.0.1:0"}
      control: {cycle: 1m}
      planning: {step: 15m, horizon: 6h, uncertainty: {method: none}}
      tariff: {import: 0.5}
      connections:
        plc: {modbus: "tcp://127.0.0.1:%d", timeout: 5s}
      grid:
        max_export_kw: 0
        peak_charge_per_kw: 0.001
        points:
          power_kw: {via: plc, input: 0, type: float32}
      generators:
        - id: fc
          min_kw: 3
          max_kw: 10
          cost_per_kwh: 0.1
          min_up: 1h
          points:
            power_kw: {via: plc, input: 2, type: float32}
            setpoint_kw: {via: plc, holding: 0, type: float32}
      storage:
        - id: ess
          max_kwh: 1000
          max_charge_kw: 5
          max_discharge_kw: 5
          end_value_per_kwh: 0.2
          points:
            power_kw: {via: plc, input: 4, type: float32}
            energy_kwh: {via: plc, input: 6, type: float32}
            setpoint_kw: {via: plc, holding: 2, type: float32}
      """;

  final Path file;
  public final Path stateDir;
  final ManualClock clock;
  public final Map<String, Double> setpointsKw =
      new ConcurrentHashMap<>(Map.of("fc", 0.0, "ess", 0.0));
  public final List<String> writes = new CopyOnWriteArrayList<>();
  public volatile double loadKw = 40;
  public volatile double levelKwh = 900;

  private final ModbusServer server;

  public SmallSite(Path directory, String start) throws IOException {
    file = Files.writeString(directory.resolve("site.yaml"), YAML.formatted(Peers.freePort()));
    stateDir = directory.resolve("state");
    clock = new ManualClock(Instant.parse(start));
    Wiring wiring = SiteFile.read(file).wiring();
    server = ModbusServer.serve(wiring.connections().get("plc"), wiring.points(), this);
    server.update();
  }

  public void edit(String from, String to) throws IOException {
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  public Daemon daemon() {
    return daemon(new IgwoSolver());
  }

  Daemon daemon(Solver solver) {
    return Daemon.open(SiteFile.read(file), clock, true, stateDir, solver);
  }

  /** Runs cycles, the first at the clock's present time. */
  public Status run(Daemon daemon, int cycles) {
    for (int i = 0; i < cycles; i++) {
      server.update();
      daemon.cycle();
      server.settle();
      levelKwh -= setpointsKw.get("ess") / 60;
      clock.advance(CYCLE);
    }
    return daemon.status();
  }

  static List<String> alarms(Status status) {
    return status.alarms().stream().map(raised -> raised.alarm().kind().key()).toList();
  }

  @Override
  public double read(Point point) {
    if (point.asset().equals(Site.GRID)) {
      return loadKw - setpointsKw.get("fc") - setpointsKw.get("ess");
    }
    return point.role() == Role.ENERGY_KWH ? levelKwh : setpointsKw.get(point.asset());
  }

  @Override
  public void write(Point point, double raw) {
    setpointsKw.put(point.asset(), raw);
    writes.add(point.asset() + "=" + raw);
    if (server != null) {
      server.update();
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
