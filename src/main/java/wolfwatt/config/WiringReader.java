package wolfwatt.config;

import java.util.Optional;
import wolfwatt.control.ControlSettings;
import wolfwatt.field.Feed;
import wolfwatt.field.Wiring;
import wolfwatt.input.Section;
import wolfwatt.site.Site;

/** Connections, and each asset's points on them. */
final class WiringReader {
  WiringReader(Section root, Site site, ControlSettings control) {}

  /** Reads an item of {@code forecasts} that has {@code via}; empty after a fault. */
  Optional<Feed> feed(Section item) {
    item.reject("forecasts from devices cannot be read yet");
    return Optional.empty();
  }

  Wiring read() {
    return Wiring.NONE;
  }
}
