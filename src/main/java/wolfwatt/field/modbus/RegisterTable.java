package wolfwatt.field.modbus;

import java.util.Locale;

/** The four address spaces of a Modbus unit. */
public enum RegisterTable {
  HOLDING,
  INPUT,
  COIL,
  DISCRETE;

  /** Its name in site files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean holdsBits() {
    return this == COIL || this == DISCRETE;
  }

  public boolean isWritable() {
    return this == HOLDING || this == COIL;
  }
}
