package wolfwatt.config;

import java.util.List;
import java.util.Optional;
import wolfwatt.control.ControlSettings;
import wolfwatt.field.Discovery;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.input.Section;
import wolfwatt.site.Asset;
import wolfwatt.site.Renewable;

/**
 * An asset, the grid or the load with its points, and what it lacks for the daemon to run it.
 *
 * @param asset empty for the grid and the load
 */
record WiredAsset(
    String id,
    AssetKind kind,
    Optional<Asset> asset,
    Section keys,
    List<Point> points,
    Optional<Discovery> discovery) {

  /** Notes the faults of its points as a set, and warns of what control would miss. */
  void check(ControlSettings control, boolean island) {
    if (has(Role.CHARGE_KW) != has(Role.DISCHARGE_KW)) {
      keys.get("points").reject(id + " needs both charge_kw and discharge_kw, or setpoint_kw");
    }
    if (control.mode() != ControlSettings.Mode.CONTROL) {
      return;
    }
    if (discovery.isEmpty()) {
      warnOfMissingPoints(control, island);
    }
    if (isCommanded() && !hasWatchdog()) {
      keys.warn(
          id
              + " has no watchdog, so it keeps its last setpoint if the daemon is killed:"
              + " give it a heartbeat point, or its device's own time-out as device_timeout");
    }
  }

  private void warnOfMissingPoints(ControlSettings control, boolean island) {
    boolean metered = kind != AssetKind.LOAD && !(kind == AssetKind.GRID && island);
    warnUnless(
        !metered || has(Role.POWER_KW), "has no power_kw point, so its power is never known");
    switch (kind) {
      case GRID ->
          warnUnless(
              island
                  || control.balancing() == ControlSettings.Balancing.DAEMON
                  || has(Role.SETPOINT_KW),
              "has no setpoint_kw point, which `balancing: site` needs");
      case GENERATOR ->
          warnUnless(isCommanded(), "has no setpoint_kw or run point, so it cannot be dispatched");
      case STORE -> {
        warnUnless(isCommanded(), "has no setpoint_kw point, so it cannot be dispatched");
        warnUnless(
            has(Role.SOC_PERCENT) || has(Role.ENERGY_KWH),
            "has no soc_percent or energy_kwh point, so its level is never known");
      }
      case RENEWABLE -> warnOfLimit((Renewable) asset.orElseThrow());
      case LOAD -> {}
    }
  }

  private void warnOfLimit(Renewable renewable) {
    Optional<Point> limit =
        points.stream().filter(point -> point.role() == Role.LIMIT_KW).findFirst();
    if (limit.isEmpty()) {
      warnUnless(!renewable.curtailable(), "is curtailable but has no limit_kw point");
      return;
    }
    warnUnless(renewable.curtailable(), "has a limit_kw point but is not `curtailable: true`");
    warnUnless(
        Double.isFinite(Math.min(renewable.maxKw(), limit.get().options().bounds().max())),
        "has no max_kw, so the limit that lifts its curtailment is a guess that the device may refuse");
  }

  private boolean isCommanded() {
    return points.stream()
            .map(Point::role)
            .anyMatch(role -> role.isWritten() && (role.isPower() || role == Role.RUN))
        || (discovery.isPresent()
            && (kind == AssetKind.STORE
                || kind == AssetKind.GENERATOR
                || (asset.orElse(null) instanceof Renewable renewable && renewable.curtailable())));
  }

  private boolean hasWatchdog() {
    return has(Role.HEARTBEAT)
        || points.stream().anyMatch(point -> point.options().writes().deviceTimeout().isPresent())
        || discovery.filter(Discovery::hasWatchdog).isPresent();
  }

  private boolean has(Role role) {
    return points.stream().anyMatch(point -> point.role() == role);
  }

  private void warnUnless(boolean fine, String cause) {
    if (!fine) {
      keys.warn(id + " " + cause);
    }
  }
}
