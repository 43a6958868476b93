package wolfwatt.sim.hil;

import java.time.Duration;
import java.util.Set;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Plant;

/**
 * The plant and the daemon at one moment.
 *
 * @param real the assets that are hardware, of which only the daemon's readings are known
 */
record Observation(Duration elapsed, Plant plant, DaemonView daemon, Set<String> real) {
  /** The truth about a simulated asset, whatever its meters show. */
  double value(String asset, Role role) {
    return real.contains(asset) ? daemon.value(asset, role) : plant.value(asset, role);
  }
}
