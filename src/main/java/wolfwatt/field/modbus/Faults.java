package wolfwatt.field.modbus;

import java.util.Objects;
import wolfwatt.field.Quality;

/** Tells a link's failures apart. */
final class Faults {
  private Faults() {}

  static String message(Exception e) {
    return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
  }

  /** Whether nothing answered, so that asking for other registers is no use either. */
  static boolean isSilence(Quality quality) {
    return quality == Quality.TIMEOUT || quality == Quality.UNREACHABLE;
  }
}
