package wolfwatt.field.mqtt;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import wolfwatt.field.Point;
import wolfwatt.sim.device.Terminals;

/** Terminals that simply hold what they are given. */
final class Plant implements Terminals {
  private final Map<Point, Double> values = new ConcurrentHashMap<>();

  @Override
  public double read(Point point) {
    return values.getOrDefault(point, Double.NaN);
  }

  @Override
  public void write(Point point, double raw) {
    values.put(point, raw);
  }
}
