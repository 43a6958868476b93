package wolfwatt.sim;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import wolfwatt.config.SiteFile;
import wolfwatt.field.Point;
import wolfwatt.field.Wiring;
import wolfwatt.input.BadInputException;
import wolfwatt.sim.plant.Mishap;

/** The real devices that take simulated ones' places. None is ever reached unless it was named. */
public final class Hardware {
  private static final String OPTION = "--real";

  private Hardware() {}

  /** The ids of the assets that some names stand for: assets' own, or their connections'. */
  public static Set<String> assets(SiteFile file, List<String> names) {
    List<Point> points = Servers.pointsPlayed(file.wiring());
    Set<String> ids = new LinkedHashSet<>();
    for (String name : names) {
      boolean isAsset = SimulatedWiring.ids(file.site()).contains(name);
      List<String> meant =
          points.stream()
              .filter(point -> name.equals(isAsset ? point.asset() : point.connection()))
              .map(Point::asset)
              .toList();
      if (meant.isEmpty()) {
        throw new BadInputException(
            OPTION, file.path() + " has no asset or connection '" + name + "' with points");
      }
      ids.addAll(meant);
    }
    of(file, ids);
    return ids;
  }

  /**
   * Refuses a mishap that would have to strike hardware.
   *
   * @param source the scenario file
   */
  public static void requireSpared(SiteFile file, Set<String> real, Setting setting, Path source) {
    Set<String> connections = of(file, real).connections().keySet();
    setting
        .mishaps(Mishap.OfDevice.class)
        .map(Mishap.OfDevice::device)
        .filter(device -> real.contains(device) || connections.contains(device))
        .findFirst()
        .ifPresent(
            device -> {
              throw new BadInputException(
                  source.toString(),
                  "a fault cannot be put into " + device + ", which is real hardware");
            });
  }

  /** The real assets' wiring. A connection is real or simulated as a whole. */
  static Wiring of(SiteFile file, Set<String> real) {
    Wiring wiring = SimulatedWiring.wiredTo(file.wiring(), real::contains);
    for (Point point : Servers.pointsPlayed(file.wiring())) {
      if (!real.contains(point.asset()) && wiring.connections().containsKey(point.connection())) {
        throw new BadInputException(
            OPTION,
            point.asset()
                + " shares the connection '"
                + point.connection()
                + "' with real hardware; name it too, or give it a connection of its own");
      }
    }
    return wiring;
  }
}
