package wolfwatt.field;

import java.util.Locale;

/** The ways to reach a device. */
public enum Protocol {
  MODBUS,
  OPCUA,
  MQTT;

  /** Its name in site files, JSON and metric labels. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
