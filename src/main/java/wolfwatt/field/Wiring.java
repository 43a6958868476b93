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

  public Optional<Point> point(String asset, Role role) {
    return points.stream().filter(p -> p.asset().equals(asset) && p.role() == role).findFirst();
  }
}
