package wolfwatt.field;

import java.util.Locale;

/** What a point means to its asset. Flags are 0 or 1. */
public enum Role {
  POWER_KW(false),
  SOC_PERCENT(false),
  ENERGY_KWH(false),
  /** What a renewable could give if it were not curtailed. */
  AVAILABLE_KW(false),
  /** A battery's own present limit, as a positive number. */
  MAX_CHARGE_KW(false),
  MAX_DISCHARGE_KW(false),
  /** Whether the public grid is there. */
  CONNECTED(false),
  RUNNING(false),
  FAULT(false),
  /** Whether someone has switched the asset to local control. */
  LOCAL(false),
  SETPOINT_KW(true),
  /** With {@link #DISCHARGE_KW}, a store's setpoint as two positive numbers. */
  CHARGE_KW(true),
  DISCHARGE_KW(true),
  /** The most that a renewable may give. */
  LIMIT_KW(true),
  /** A generator's command to run (1) or stop (0). */
  RUN(true),
  /** A changing value that feeds a device's watchdog. */
  HEARTBEAT(true),
  /** A fixed value, such as one that puts a device into remote control. */
  CONSTANT(true);

  private final boolean written;

  Role(boolean written) {
    this.written = written;
  }

  public boolean isWritten() {
    return written;
  }

  /** Whether it is 0 or 1. */
  public boolean isFlag() {
    return this == CONNECTED || this == RUNNING || this == FAULT || this == LOCAL || this == RUN;
  }

  /** Whether it is in kW. */
  public boolean isPower() {
    return name().endsWith("_KW");
  }

  /** Its name in site files and JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
