package wolfwatt.daemon;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import wolfwatt.control.Alarm;
import wolfwatt.control.Alarm.Kind;
import wolfwatt.control.AssetReading;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.control.Decision;
import wolfwatt.control.Snapshot;
import wolfwatt.field.Field;
import wolfwatt.field.LinkHealth;
import wolfwatt.field.Readings;
import wolfwatt.field.Role;
import wolfwatt.field.WriteFault;
import wolfwatt.site.Asset;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** Translates between the field's points and the controller's assets, in both directions. */
final class Plant {
  /** Silence does not lift what these last said. */
  private static final Set<Role> STICKY =
      Set.of(Role.CONNECTED, Role.FAULT, Role.LOCAL, Role.MAX_CHARGE_KW, Role.MAX_DISCHARGE_KW);

  private final Site site;
  private final Mode mode;
  private final Field field;
  private final Map<String, Double> lastKnown = new HashMap<>();
  private Readings readings = new Readings(Map.of());

  Plant(Site site, Mode mode, Field field) {
    this.site = site;
    this.mode = mode;
    this.field = field;
  }

  Snapshot freeze(Instant time, long nanos, Snapshot.Peak peak) {
    readings = field.freeze();
    Map<String, AssetReading> assets = new HashMap<>();
    double assetsKw = 0;
    for (Asset asset : site.assets()) {
      AssetReading reading = read(asset);
      assets.put(asset.id(), reading);
      assetsKw += reading.powerKw();
    }
    double gridKw =
        hasMeter(Site.GRID)
            ? value(Site.GRID, Role.POWER_KW)
            : value(Site.LOAD, Role.POWER_KW) - assetsKw;
    boolean connected = value(Site.GRID, Role.CONNECTED) != 0;
    boolean island = !connected || site.grid().isIsland();
    return new Snapshot(
        time, nanos, island && Double.isNaN(gridKw) ? 0 : gridKw, connected, peak, assets);
  }

  /** The load meter's reading if it has one, else the sum of the powers. */
  double loadKw(Snapshot snapshot) {
    double meteredKw = value(Site.LOAD, Role.POWER_KW);
    return Double.isNaN(meteredKw) ? snapshot.loadKw() : meteredKw;
  }

  void command(Decision decision) {
    Stream.concat(site.assets().stream().map(Asset::id), Stream.of(Site.GRID))
        .forEach(
            id -> {
              Double kw =
                  decision.uncurtailed().contains(id)
                      ? Double.valueOf(Double.POSITIVE_INFINITY)
                      : decision.setpointsKw().get(id);
              if (kw != null && decision.write()) {
                field.command(id, kw);
              } else {
                field.release(id);
              }
            });
  }

  /** The controller's alarms, with what the devices can add to them, and the devices' own. */
  List<Alarm> alarms(Decision decision) {
    List<Alarm> alarms = new ArrayList<>();
    for (Alarm alarm : decision.alarms()) {
      if (alarm.kind() == Kind.METER_SILENT) {
        alarms.add(
            new Alarm(alarm.kind(), alarm.subject(), alarm.cause() + whySilent(alarm.subject())));
      } else if (alarm.kind() != Kind.LOCAL_CONTROL || value(alarm.subject(), Role.LOCAL) > 0) {
        alarms.add(alarm);
      }
    }
    for (LinkHealth link : field.health()) {
      if (!link.up() && !link.lastError().isEmpty()) {
        alarms.add(
            new Alarm(
                Kind.CONNECTION_DOWN,
                link.name(),
                link.name() + " (" + link.address() + ") is down: " + link.lastError()));
      }
    }
    for (WriteFault fault : field.writeFaults()) {
      alarms.add(
          new Alarm(
              Kind.WRITE_FAILED,
              fault.asset(),
              fault.role().key()
                  + " of "
                  + fault.asset()
                  + " is not as commanded: "
                  + fault.detail()));
    }
    return alarms;
  }

  private AssetReading read(Asset asset) {
    String id = asset.id();
    double energyKwh = value(id, Role.ENERGY_KWH);
    if (asset instanceof Store store && Double.isNaN(energyKwh)) {
      energyKwh = value(id, Role.SOC_PERCENT) / 100 * store.capacityKwh();
    }
    double running = value(id, Role.RUNNING);
    // An asset that has never said whether it is ours to steer, or how far, is not yet measured.
    boolean unheard =
        STICKY.stream()
            .anyMatch(role -> readings.get(id, role).isPresent() && Double.isNaN(value(id, role)));
    return new AssetReading(
        unheard ? Double.NaN : value(id, Role.POWER_KW),
        energyKwh,
        value(id, Role.AVAILABLE_KW),
        value(id, Role.MAX_CHARGE_KW),
        value(id, Role.MAX_DISCHARGE_KW),
        Double.isNaN(running) ? Optional.empty() : Optional.of(running != 0),
        value(id, Role.FAULT) > 0,
        value(id, Role.LOCAL) > 0 || isOnlyWatched(asset));
  }

  /** An asset with no point to take a setpoint is measured, but not counted on. */
  private boolean isOnlyWatched(Asset asset) {
    return mode == Mode.CONTROL
        && field.has(asset.id(), Role.POWER_KW)
        && !(asset instanceof Renewable renewable && !renewable.curtailable())
        && Stream.of(Role.SETPOINT_KW, Role.DISCHARGE_KW, Role.LIMIT_KW, Role.RUN)
            .noneMatch(role -> field.has(asset.id(), role));
  }

  private boolean hasMeter(String id) {
    return field.has(id, Role.POWER_KW) || field.isDiscovered(id);
  }

  private double value(String id, Role role) {
    double value = readings.value(id, role).orElse(Double.NaN);
    return STICKY.contains(role)
        ? lastKnown.merge(id + " " + role, value, (before, now) -> now.isNaN() ? before : now)
        : value;
  }

  private String whySilent(String id) {
    return readings.byAsset().getOrDefault(id, Map.of()).entrySet().stream()
        .filter(point -> !point.getValue().isGood())
        .map(
            point ->
                " ("
                    + point.getKey().key()
                    + ": "
                    + point.getValue().quality().key()
                    + ", "
                    + point.getValue().detail()
                    + ")")
        .findFirst()
        .orElse(
            hasMeter(id) || id.equals(Site.LOAD)
                ? ""
                : " (the site file gives it no power_kw point)");
  }
}
