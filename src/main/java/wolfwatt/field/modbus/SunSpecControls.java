package wolfwatt.field.modbus;

import static wolfwatt.field.modbus.SunSpecPoint.DER_LIMIT_ENABLE;
import static wolfwatt.field.modbus.SunSpecPoint.DER_LIMIT_PERCENT;
import static wolfwatt.field.modbus.SunSpecPoint.DER_LIMIT_REVERT;
import static wolfwatt.field.modbus.SunSpecPoint.DER_MAX_W;
import static wolfwatt.field.modbus.SunSpecPoint.DER_RATED_W;
import static wolfwatt.field.modbus.SunSpecPoint.DER_SET_ENABLE;
import static wolfwatt.field.modbus.SunSpecPoint.DER_SET_MODE;
import static wolfwatt.field.modbus.SunSpecPoint.DER_SET_PERCENT;
import static wolfwatt.field.modbus.SunSpecPoint.DER_SET_REVERT;
import static wolfwatt.field.modbus.SunSpecPoint.DER_SET_W;
import static wolfwatt.field.modbus.SunSpecPoint.LIMIT_ENABLE;
import static wolfwatt.field.modbus.SunSpecPoint.LIMIT_PERCENT;
import static wolfwatt.field.modbus.SunSpecPoint.LIMIT_REVERT;
import static wolfwatt.field.modbus.SunSpecPoint.NAMEPLATE_W;
import static wolfwatt.field.modbus.SunSpecPoint.SETTINGS_MAX_W;
import static wolfwatt.field.modbus.SunSpecPoint.STORAGE_FROM_GRID;
import static wolfwatt.field.modbus.SunSpecPoint.STORAGE_IN_PERCENT;
import static wolfwatt.field.modbus.SunSpecPoint.STORAGE_MAX_W;
import static wolfwatt.field.modbus.SunSpecPoint.STORAGE_MODE;
import static wolfwatt.field.modbus.SunSpecPoint.STORAGE_OUT_PERCENT;
import static wolfwatt.field.modbus.SunSpecPoint.STORAGE_REVERT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import wolfwatt.field.modbus.SunSpecControl.Meaning;
import wolfwatt.field.modbus.SunSpecControl.Reference;
import wolfwatt.field.modbus.SunSpecControl.Setting;
import wolfwatt.field.modbus.SunSpecMap.Found;

/** Finds the ways in which a SunSpec device takes a limit or a setpoint. */
final class SunSpecControls {
  private static final int ON = 1;
  private static final int IN_PERCENT = 0;
  private static final int IN_WATTS = 1;
  private static final int BOTH_RATES = 0b11;

  private final SunSpecAsset asset;
  private final SunSpecMap map;

  SunSpecControls(SunSpecAsset asset, SunSpecMap map) {
    this.asset = asset;
    this.map = map;
  }

  Optional<SunSpecControl> limit() {
    return maximum()
        .flatMap(
            full ->
                control(
                        Meaning.LIMIT_PERCENT,
                        scaled(DER_LIMIT_PERCENT),
                        full,
                        revert(DER_LIMIT_REVERT),
                        setting(DER_LIMIT_ENABLE, ON))
                    .or(
                        () ->
                            control(
                                Meaning.LIMIT_PERCENT,
                                scaled(LIMIT_PERCENT),
                                full,
                                revert(LIMIT_REVERT),
                                setting(LIMIT_ENABLE, ON))));
  }

  Optional<SunSpecControl> setpoint() {
    Optional<Reference> maximum = maximum();
    Reference bound =
        new Reference(
            Optional.empty(), maximum.map(Reference::watts).orElse(Double.POSITIVE_INFINITY));
    return derSetpoint(Meaning.SETPOINT_WATTS, map.working(DER_SET_W), bound)
        .or(
            () ->
                maximum.flatMap(
                    full ->
                        derSetpoint(Meaning.SETPOINT_PERCENT, map.working(DER_SET_PERCENT), full)))
        .or(() -> asset.kind() == SunSpecAsset.Kind.STORE ? storageRates() : Optional.empty());
  }

  private Optional<SunSpecControl> derSetpoint(
      Meaning meaning, Optional<Found> target, Reference full) {
    int mode = meaning == Meaning.SETPOINT_WATTS ? IN_WATTS : IN_PERCENT;
    return control(
        meaning,
        target,
        full,
        revert(DER_SET_REVERT),
        optional(DER_SET_MODE, mode),
        setting(DER_SET_ENABLE, ON));
  }

  /**
   * Model 124 has only a highest rate each way. Opposite rates leave just one power between them.
   */
  private Optional<SunSpecControl> storageRates() {
    Optional<ModbusAddress> opposite = map.find(STORAGE_IN_PERCENT).findFirst().map(Found::address);
    return reference(STORAGE_MAX_W)
        .flatMap(
            full ->
                control(
                    Meaning.SETPOINT_PERCENT,
                    scaled(STORAGE_OUT_PERCENT),
                    full,
                    revert(STORAGE_REVERT),
                    optional(STORAGE_FROM_GRID, ON),
                    setting(STORAGE_MODE, BOTH_RATES)))
        .map(
            rate ->
                new SunSpecControl(
                    rate.meaning(),
                    rate.target(),
                    opposite,
                    rate.reference(),
                    rate.settings(),
                    false));
  }

  @SafeVarargs
  private static Optional<SunSpecControl> control(
      Meaning meaning, Optional<Found> target, Reference full, Optional<Setting>... wanted) {
    List<Setting> settings = new ArrayList<>();
    for (Optional<Setting> setting : wanted) {
      setting.ifPresent(settings::add);
    }
    return target.map(
        found ->
            new SunSpecControl(
                meaning, found.address(), Optional.empty(), full, settings, needsRearming(found)));
  }

  /** Model 123 starts a limit when its flag is written. SMA does without, and keeps it in flash. */
  private static boolean needsRearming(Found target) {
    return target.point() == LIMIT_PERCENT && !target.model().device().startsWith("SMA");
  }

  /** A number may be write-only, so it is its scale factor that shows whether it is implemented. */
  private Optional<Found> scaled(SunSpecPoint point) {
    return map.find(point).filter(map::hasScaleFactor).findFirst();
  }

  private Optional<Reference> maximum() {
    return reference(DER_MAX_W, SETTINGS_MAX_W, DER_RATED_W, NAMEPLATE_W)
        .or(
            () ->
                asset.ratedKw().stream()
                    .mapToObj(kw -> new Reference(Optional.empty(), 1000 * kw))
                    .findFirst());
  }

  private Optional<Reference> reference(SunSpecPoint... points) {
    return map.find(points)
        .filter(found -> found.reading().value() > 0)
        .findFirst()
        .map(found -> new Reference(Optional.of(found.address()), found.reading().value()));
  }

  private Optional<Setting> revert(SunSpecPoint point) {
    return asset.deviceTimeout().flatMap(time -> setting(point, (int) time.toSeconds()));
  }

  private Optional<Setting> setting(SunSpecPoint point, int value) {
    return map.find(point).findFirst().map(found -> new Setting(found.address(), value));
  }

  private Optional<Setting> optional(SunSpecPoint point, int value) {
    return map.working(point).flatMap(found -> setting(point, value));
  }
}
