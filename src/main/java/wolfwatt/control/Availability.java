package wolfwatt.control;

import java.util.Locale;

/** Whether the controller can use an asset, and if not, why. */
public enum Availability {
  READY,
  /** Its power or level is silent or frozen, so it has its safe setpoint. */
  UNMEASURED,
  /** It reports a fault, tripped or ignored its setpoint, so it is told to stop. */
  FAILED,
  /** Someone else controls it, so it is left alone. */
  LOCAL,
  /** An operator took it out of service. It has been parked, and is left alone. */
  OUT_OF_SERVICE;

  /** Its name in JSON and metric labels. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
