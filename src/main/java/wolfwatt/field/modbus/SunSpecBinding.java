package wolfwatt.field.modbus;

import static wolfwatt.field.modbus.SunSpecPoint.BATTERY_HEARTBEAT;
import static wolfwatt.field.modbus.SunSpecPoint.BATTERY_LOCAL;
import static wolfwatt.field.modbus.SunSpecPoint.BATTERY_MAX_CHARGE_W;
import static wolfwatt.field.modbus.SunSpecPoint.BATTERY_MAX_DISCHARGE_W;
import static wolfwatt.field.modbus.SunSpecPoint.BATTERY_SOC;
import static wolfwatt.field.modbus.SunSpecPoint.BATTERY_STATE;
import static wolfwatt.field.modbus.SunSpecPoint.BATTERY_W;
import static wolfwatt.field.modbus.SunSpecPoint.DER_MAX_CHARGE_W;
import static wolfwatt.field.modbus.SunSpecPoint.DER_MAX_DISCHARGE_W;
import static wolfwatt.field.modbus.SunSpecPoint.DER_SOC;
import static wolfwatt.field.modbus.SunSpecPoint.DER_STATE;
import static wolfwatt.field.modbus.SunSpecPoint.DER_W;
import static wolfwatt.field.modbus.SunSpecPoint.FLOAT_INVERTER_STATE;
import static wolfwatt.field.modbus.SunSpecPoint.FLOAT_INVERTER_W;
import static wolfwatt.field.modbus.SunSpecPoint.FLOAT_METER_W;
import static wolfwatt.field.modbus.SunSpecPoint.INVERTER_STATE;
import static wolfwatt.field.modbus.SunSpecPoint.INVERTER_W;
import static wolfwatt.field.modbus.SunSpecPoint.METER_W;
import static wolfwatt.field.modbus.SunSpecPoint.STORAGE_SOC;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import wolfwatt.field.Address;
import wolfwatt.field.Bounds;
import wolfwatt.field.LinkException;
import wolfwatt.field.Point;
import wolfwatt.field.PointOptions;
import wolfwatt.field.PointOptions.ReadBack;
import wolfwatt.field.PointOptions.Reads;
import wolfwatt.field.PointOptions.Writes;
import wolfwatt.field.Quality;
import wolfwatt.field.Role;
import wolfwatt.field.modbus.SunSpecAsset.Kind;
import wolfwatt.field.modbus.SunSpecMap.Found;

/** Chooses an asset's points from a SunSpec map. */
final class SunSpecBinding {
  /** In order of preference. */
  static final List<SunSpecPoint> POWERS =
      List.of(DER_W, FLOAT_INVERTER_W, INVERTER_W, BATTERY_W, FLOAT_METER_W, METER_W);

  private static final Map<SunSpecPoint, Double> FAULT_STATES =
      Map.of(BATTERY_STATE, 99.0, DER_STATE, 6.0, FLOAT_INVERTER_STATE, 7.0, INVERTER_STATE, 7.0);
  private static final double KW_PER_W = 0.001;
  private static final int LAST_BEAT = 0xFFFE;

  /** Some devices take only whole percentages. */
  private static final double COARSEST_STEP = 0.0101;

  private final SunSpecAsset asset;
  private final SunSpecMap map;
  private final Found power;

  SunSpecBinding(SunSpecAsset asset, SunSpecMap map) throws LinkException {
    this.asset = asset;
    this.map = map;
    String wanted =
        asset.model().isPresent()
            ? "model " + asset.model().getAsInt()
            : asset.kind() == Kind.METER ? "meter" : "inverter or meter";
    power =
        preferWorking(
                map.find(POWERS.toArray(SunSpecPoint[]::new))
                    .filter(found -> suits(asset, found))
                    .toList())
            .orElseThrow(
                () ->
                    new LinkException(
                        Quality.REFUSED,
                        "the device has no "
                            + wanted
                            + "; its SunSpec models are "
                            + map.describe()));
  }

  String device() {
    return power.model().device() + " (SunSpec model " + power.model().id() + ")";
  }

  List<Point> points() {
    List<Point> points = new ArrayList<>();
    points.add(
        point(Role.POWER_KW, power.address(), KW_PER_W * asset.scale(), PointOptions.DEFAULT));
    SunSpecControls controls = new SunSpecControls(asset, map);
    if (asset.kind() == Kind.CURTAILABLE) {
      controls.limit().ifPresent(limit -> points.add(written(Role.LIMIT_KW, limit)));
    }
    if (asset.kind() == Kind.GENERATOR || asset.kind() == Kind.STORE) {
      controls.setpoint().ifPresent(setpoint -> points.add(written(Role.SETPOINT_KW, setpoint)));
      map.working(BATTERY_STATE, DER_STATE, FLOAT_INVERTER_STATE, INVERTER_STATE)
          .map(this::fault)
          .ifPresent(points::add);
    }
    if (asset.kind() == Kind.STORE) {
      points.addAll(storePoints());
    }
    return points;
  }

  private List<Point> storePoints() {
    PointOptions counting =
        PointOptions.DEFAULT.withWrites(
            new Writes(false, 0, Optional.empty(), Optional.empty(), LAST_BEAT));
    return Stream.of(
            preferWorking(map.find(BATTERY_SOC, DER_SOC, STORAGE_SOC).toList())
                .map(found -> read(Role.SOC_PERCENT, found, 1)),
            map.working(DER_MAX_CHARGE_W, BATTERY_MAX_CHARGE_W)
                .map(found -> read(Role.MAX_CHARGE_KW, found, KW_PER_W)),
            map.working(DER_MAX_DISCHARGE_W, BATTERY_MAX_DISCHARGE_W)
                .map(found -> read(Role.MAX_DISCHARGE_KW, found, KW_PER_W)),
            map.working(BATTERY_LOCAL).map(found -> read(Role.LOCAL, found, 1)),
            map.working(BATTERY_HEARTBEAT)
                .map(found -> point(Role.HEARTBEAT, found.address(), 1, counting)))
        .flatMap(Optional::stream)
        .toList();
  }

  private Point fault(Found state) {
    Reads reads =
        new Reads(
            Optional.empty(),
            OptionalInt.empty(),
            Set.of(Objects.requireNonNull(FAULT_STATES.get(state.point()))));
    return point(Role.FAULT, state.address(), 1, PointOptions.DEFAULT.withReads(reads));
  }

  private Point written(Role role, SunSpecControl control) {
    double maxKw = control.reference().watts() / 1000;
    OptionalDouble tolerance =
        Double.isFinite(maxKw) ? OptionalDouble.of(COARSEST_STEP * maxKw) : OptionalDouble.empty();
    Writes writes =
        new Writes(
            false, 0, asset.deviceTimeout(), Optional.of(new ReadBack(control, tolerance)), 1);
    Bounds bounds = new Bounds(role == Role.LIMIT_KW ? 0 : -maxKw, maxKw);
    return point(
        role, control, KW_PER_W, PointOptions.DEFAULT.withWrites(writes).withBounds(bounds));
  }

  private Point read(Role role, Found found, double scale) {
    return point(role, found.address(), scale, PointOptions.DEFAULT);
  }

  private Point point(Role role, Address address, double scale, PointOptions options) {
    return new Point(asset.asset(), role, asset.connection(), address, scale, 0, options);
  }

  private static boolean suits(SunSpecAsset asset, Found power) {
    if (asset.model().isPresent()) {
      return asset.model().getAsInt() == power.model().id();
    }
    return power.point() == METER_W
        || power.point() == FLOAT_METER_W
        || (power.point() == BATTERY_W ? asset.kind() == Kind.STORE : asset.kind() != Kind.METER);
  }

  /** An inverter may have no value at night, and must not then be taken for the meter beside it. */
  private static Optional<Found> preferWorking(List<Found> candidates) {
    return candidates.stream()
        .min(
            Comparator.comparing(
                    (Found found) -> found.point() == METER_W || found.point() == FLOAT_METER_W)
                .thenComparing(found -> !found.reading().isGood()));
  }
}
