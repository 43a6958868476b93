package wolfwatt.field.modbus;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import wolfwatt.field.Point;
import wolfwatt.sim.device.Terminals;

/** Terminals that hold whatever they were last given. */
final class Bench implements Terminals {
  final Map<Point, Double> values = new ConcurrentHashMap<>();

  @Override
  public double read(Point point) {
    return values.getOrDefault(point, Double.NaN);
  }

  @Override
  public void write(Point point, double raw) {
    values.put(point, raw);
  }
}
