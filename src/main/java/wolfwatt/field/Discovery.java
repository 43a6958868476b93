package wolfwatt.field;

import java.util.List;

/** An asset whose points are found on the device itself, as with SunSpec. */
public interface Discovery {
  String asset();

  String connection();

  /** Whether the device is told to fall back by itself when setpoints stop coming. */
  default boolean hasWatchdog() {
    return false;
  }

  /** Asks the device, and writes nothing. It is tried again until it succeeds. */
  List<Point> discover(Link link) throws LinkException;
}
