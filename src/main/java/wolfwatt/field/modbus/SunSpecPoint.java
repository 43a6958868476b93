package wolfwatt.field.modbus;

import static wolfwatt.field.modbus.RegisterType.FLOAT32;
import static wolfwatt.field.modbus.RegisterType.INT16;
import static wolfwatt.field.modbus.RegisterType.INT32;
import static wolfwatt.field.modbus.RegisterType.UINT16;
import static wolfwatt.field.modbus.RegisterType.UINT32;

import java.util.Optional;

/**
 * The SunSpec points that Wolfwatt uses: their models, name, type, and the places of the value and
 * of its scale factor, counted from the end of the model's header.
 */
enum SunSpecPoint {
  INVERTER_W(101, 103, "W", INT16, 12, 13),
  INVERTER_STATE(101, 103, "St", UINT16, 36),
  FLOAT_INVERTER_W(111, 113, "W", FLOAT32, 20),
  FLOAT_INVERTER_STATE(111, 113, "St", UINT16, 46),

  NAMEPLATE_W(120, 120, "WRtg", UINT16, 1, 2),
  SETTINGS_MAX_W(121, 121, "WMax", UINT16, 0, 20),

  LIMIT_PERCENT(123, 123, "WMaxLimPct", UINT16, 3, 21),
  LIMIT_REVERT(123, 123, "WMaxLimPct_RvrtTms", UINT16, 5),
  LIMIT_ENABLE(123, 123, "WMaxLim_Ena", UINT16, 7),

  STORAGE_MAX_W(124, 124, "WChaMax", UINT16, 0, 16),
  STORAGE_MODE(124, 124, "StorCtl_Mod", UINT16, 3),
  STORAGE_SOC(124, 124, "ChaState", UINT16, 6, 20),
  STORAGE_OUT_PERCENT(124, 124, "OutWRte", INT16, 10, 23),
  STORAGE_IN_PERCENT(124, 124, "InWRte", INT16, 11, 23),
  STORAGE_REVERT(124, 124, "InOutWRte_RvrtTms", UINT16, 13),
  STORAGE_FROM_GRID(124, 124, "ChaGriSet", UINT16, 15),

  METER_W(201, 204, "W", INT16, 16, 20),
  FLOAT_METER_W(211, 214, "W", FLOAT32, 26),

  DER_STATE(701, 701, "InvSt", UINT16, 2),
  DER_W(701, 701, "W", INT16, 8, 114),

  DER_RATED_W(702, 702, "WMaxRtg", UINT16, 0, 43),
  DER_MAX_W(702, 702, "WMax", UINT16, 24, 43),
  DER_MAX_CHARGE_W(702, 702, "WChaRteMax", UINT16, 32, 43),
  DER_MAX_DISCHARGE_W(702, 702, "WDisChaRteMax", UINT16, 33, 43),

  DER_LIMIT_ENABLE(704, 704, "WMaxLimPctEna", UINT16, 12),
  DER_LIMIT_PERCENT(704, 704, "WMaxLimPct", UINT16, 13, 52),
  DER_LIMIT_REVERT(704, 704, "WMaxLimPctRvrtTms", UINT32, 16),
  DER_SET_ENABLE(704, 704, "WSetEna", UINT16, 20),
  DER_SET_MODE(704, 704, "WSetMod", UINT16, 21),
  DER_SET_W(704, 704, "WSet", INT32, 22, 53),
  DER_SET_PERCENT(704, 704, "WSetPct", INT16, 26, 54),
  DER_SET_REVERT(704, 704, "WSetRvrtTms", UINT32, 29),

  DER_SOC(713, 713, "SoC", UINT16, 2, 6),

  BATTERY_MAX_CHARGE_W(802, 802, "WChaRteMax", UINT16, 2, 52),
  BATTERY_MAX_DISCHARGE_W(802, 802, "WDisChaRteMax", UINT16, 3, 52),
  BATTERY_SOC(802, 802, "SoC", UINT16, 9, 54),
  BATTERY_LOCAL(802, 802, "LocRemCtl", UINT16, 15),
  BATTERY_HEARTBEAT(802, 802, "CtrlHb", UINT16, 17),
  BATTERY_STATE(802, 802, "State", UINT16, 20),
  BATTERY_W(802, 802, "W", INT16, 45, 61);

  private static final int UNSCALED = -1;

  private final int firstModel;
  private final int lastModel;
  private final String label;
  private final RegisterType type;
  private final int offset;
  private final int factorOffset;

  SunSpecPoint(int firstModel, int lastModel, String label, RegisterType type, int offset) {
    this(firstModel, lastModel, label, type, offset, UNSCALED);
  }

  SunSpecPoint(
      int firstModel,
      int lastModel,
      String label,
      RegisterType type,
      int offset,
      int factorOffset) {
    this.firstModel = firstModel;
    this.lastModel = lastModel;
    this.label = label;
    this.type = type;
    this.offset = offset;
    this.factorOffset = factorOffset;
  }

  /** Its name in the SunSpec definitions. */
  String label() {
    return label;
  }

  boolean isWritten() {
    return switch (this) {
      case STORAGE_MAX_W, STORAGE_SOC -> false;
      case BATTERY_HEARTBEAT -> true;
      default -> belongsTo(123) || belongsTo(124) || belongsTo(704);
    };
  }

  boolean belongsTo(int model) {
    return model >= firstModel && model <= lastModel;
  }

  /** Its address in a model; empty in another model, or one that the device cuts short. */
  Optional<ModbusAddress> in(SunSpecMap.Model model) {
    if (!belongsTo(model.id())
        || Math.max(offset + type.registers(), factorOffset + 1) > model.length()) {
      return Optional.empty();
    }
    ModbusAddress address = ModbusAddress.of(RegisterTable.HOLDING, model.start() + offset, type);
    return Optional.of(
        factorOffset == UNSCALED ? address : address.withScaleFactor(model.start() + factorOffset));
  }
}
