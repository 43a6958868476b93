package wolfwatt.field;

/**
 * A value from a device.
 *
 * @param value NaN unless the quality is good
 * @param nanos when it was last known to be true, on the site clock's monotonic time
 * @param raw what came over the wire, for people
 * @param detail why it is not good; empty if it is
 */
public record Reading(double value, Quality quality, long nanos, String raw, String detail) {
  public static Reading good(double value, long nanos, String raw) {
    return Double.isFinite(value)
        ? new Reading(value, Quality.GOOD, nanos, raw, "")
        : bad(Quality.NO_VALUE, nanos, raw, "not a finite number");
  }

  public static Reading bad(Quality quality, long nanos, String raw, String detail) {
    return new Reading(Double.NaN, quality, nanos, raw, detail);
  }

  public boolean isGood() {
    return quality == Quality.GOOD;
  }
}
