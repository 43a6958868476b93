package wolfwatt.sim.plant;

import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Mishap.Failure;

/** One asset's electronics: its meters, the values written to it, and its watchdog. */
final class Device {
  private final String asset;
  private final Plant plant;
  private final List<Point> points;
  private final Map<Role, Meter> meters = new EnumMap<>(Role.class);
  private final Map<Point, Double> held = new LinkedHashMap<>();
  private final Map<Point, Instant> watchdogDeadlines = new HashMap<>();
  private boolean rebooting;

  Device(String asset, List<Point> points, Plant plant) {
    this.asset = asset;
    this.points = points;
    this.plant = plant;
    points.stream()
        .map(Point::role)
        .filter(role -> !role.isWritten())
        .forEach(role -> meters.put(role, new Meter(asset, role)));
  }

  synchronized void sample(List<Mishap> mishaps) {
    rebooting = mishaps.contains(new Failure(asset, Failure.Kind.REBOOT));
    if (rebooting || watchdogDeadlines.values().stream().anyMatch(plant.time()::isAfter)) {
      held.clear();
      watchdogDeadlines.clear();
      plant.revert(asset);
    }
    meters.values().forEach(meter -> meter.sample(plant, mishaps));
  }

  synchronized double read(Point point) {
    Meter meter = meters.get(point.role());
    if (rebooting) {
      return Double.NaN;
    }
    return meter != null
        ? meter.shown()
        : held.getOrDefault(point, plant.value(asset, point.role()));
  }

  synchronized void write(Point point, double value) {
    if (isOrder(point)) {
      plant.audit(asset, point.role(), value);
    }
    if (rebooting || !point.role().isWritten() || !Double.isFinite(value)) {
      return;
    }
    // Of a start and a stop point, the one written last counts.
    Double before = held.remove(point);
    held.put(point, value);
    if (point.role() != Role.HEARTBEAT || before == null || before != value) {
      point
          .options()
          .writes()
          .deviceTimeout()
          .ifPresent(timeout -> watchdogDeadlines.put(point, plant.time().plus(timeout)));
    }
    if (isInRemoteControl()) {
      held.forEach(
          (written, order) -> {
            if (isOrder(written)) {
              plant.command(asset, written.role(), order);
            }
          });
    }
  }

  /** A device that has constants to be written takes no orders before it has them. */
  private boolean isInRemoteControl() {
    return points.stream()
        .filter(point -> point.role() == Role.CONSTANT)
        .allMatch(held::containsKey);
  }

  private static boolean isOrder(Point point) {
    return point.role().isWritten()
        && point.role() != Role.HEARTBEAT
        && point.role() != Role.CONSTANT;
  }
}
