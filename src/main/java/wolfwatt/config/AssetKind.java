package wolfwatt.config;

import static wolfwatt.field.Role.AVAILABLE_KW;
import static wolfwatt.field.Role.CHARGE_KW;
import static wolfwatt.field.Role.CONNECTED;
import static wolfwatt.field.Role.DISCHARGE_KW;
import static wolfwatt.field.Role.ENERGY_KWH;
import static wolfwatt.field.Role.FAULT;
import static wolfwatt.field.Role.HEARTBEAT;
import static wolfwatt.field.Role.LIMIT_KW;
import static wolfwatt.field.Role.LOCAL;
import static wolfwatt.field.Role.MAX_CHARGE_KW;
import static wolfwatt.field.Role.MAX_DISCHARGE_KW;
import static wolfwatt.field.Role.POWER_KW;
import static wolfwatt.field.Role.RUN;
import static wolfwatt.field.Role.RUNNING;
import static wolfwatt.field.Role.SETPOINT_KW;
import static wolfwatt.field.Role.SOC_PERCENT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.field.Role;

/** What may have points, and which. */
enum AssetKind {
  GRID(POWER_KW, CONNECTED, SETPOINT_KW, HEARTBEAT),
  LOAD(POWER_KW),
  GENERATOR(POWER_KW, RUNNING, FAULT, LOCAL, SETPOINT_KW, RUN, HEARTBEAT),
  STORE(
      POWER_KW,
      SOC_PERCENT,
      ENERGY_KWH,
      MAX_CHARGE_KW,
      MAX_DISCHARGE_KW,
      FAULT,
      LOCAL,
      SETPOINT_KW,
      CHARGE_KW,
      DISCHARGE_KW,
      HEARTBEAT),
  RENEWABLE(POWER_KW, AVAILABLE_KW, FAULT, LOCAL, LIMIT_KW, HEARTBEAT);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Role> roles;

  AssetKind(Role... roles) {
    this.roles = List.of(roles);
  }

  /** The keys under {@code points}, apart from {@code constants}. */
  Map<String, Role> pointKeys() {
    Map<String, Role> keys = new LinkedHashMap<>();
    roles.forEach(role -> keys.put(role.key(), role));
    if (this == GENERATOR) {
      keys.put(PointReader.STOP, RUN);
    }
    return keys;
  }
}
