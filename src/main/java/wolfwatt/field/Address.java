package wolfwatt.field;

import java.util.Map;

/** Where a value lives on a device, and how it is coded. Each protocol has records for it. */
public interface Address {
  /** Such as {@code holding 100 int32}. */
  String describe();

  /** False where a device only listens, as on a command topic. */
  default boolean isReadable() {
    return true;
  }

  /**
   * The same place under each other coding that an integrator might have meant, such as another
   * byte order. Keys are the change to the site file, such as {@code order: CDAB}.
   */
  default Map<String, Address> alternatives() {
    return Map.of();
  }
}
