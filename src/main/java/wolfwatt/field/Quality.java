package wolfwatt.field;

import java.util.Locale;

/** Whether a reading can be trusted, and if not, why. */
public enum Quality {
  GOOD,
  /** Nothing has arrived yet. */
  NO_DATA,
  /** Too old, or retained by a broker and so of unknown age. */
  STALE,
  /** The device says that it has no value. */
  NO_VALUE,
  /** Far outside the asset's rating, or too large for its register. */
  OUT_OF_RANGE,
  /** The device itself doubts the value. */
  UNCERTAIN,
  /** The reply or payload made no sense. */
  MALFORMED,
  /** The device answered with an error. */
  REFUSED,
  TIMEOUT,
  UNREACHABLE;

  /** Whether the device did not answer at all. */
  public boolean isSilence() {
    return this == TIMEOUT || this == UNREACHABLE;
  }

  /** Its name in JSON and metric labels. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
