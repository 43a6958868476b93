package wolfwatt.config;

import wolfwatt.control.ControlSettings;
import wolfwatt.field.Wiring;
import wolfwatt.input.Section;
import wolfwatt.site.Site;

/** Connections, and each asset's points on them. */
final class WiringReader {
  WiringReader(Section root, Site site, ControlSettings control) {}

  Wiring read() {
    return Wiring.NONE;
  }
}
