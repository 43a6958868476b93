package wolfwatt.field;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a site's assets are reached: its connections by name, and the points on them. */
public record Wiring(
    Map<String, Endpoint> connections, List<Point> points, List<Discovery> discoveries) {
  public static final Wiring NONE = new Wiring(Map.of(), List.of(), List.of());

  public Wiring {
    connections = Collections.unmodifiableMap(new LinkedHashMap<>(connections));
    points = List.copyOf(points);
    discoveries = List.copyOf(discoveries);
  }

  List<Point> pointsOn(String connection) {
    return points.stream().filter(point -> point.connection().equals(connection)).toList();
  }

  List<Discovery> discoveriesOn(String connection) {
    return discoveries.stream().filter(each -> each.connection().equals(connection)).toList();
  }

  /** Those discovered points whose place no point in the site file takes. */
  List<Point> unlisted(List<Point> discovered) {
    return discovered.stream()
        .filter(p -> p.role() == Role.CONSTANT || point(p.asset(), p.role()).isEmpty())
        .toList();
  }

  public Optional<Point> point(String asset, Role role) {
    return points.stream().filter(p -> p.asset().equals(asset) && p.role() == role).findFirst();
  }
}
