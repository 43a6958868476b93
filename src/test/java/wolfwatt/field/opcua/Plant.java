package wolfwatt.field.opcua;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import wolfwatt.field.Point;
import wolfwatt.field.Role;
import wolfwatt.sim.device.Terminals;

/** Terminals that show what a test sets, and remember every write. */
final class Plant implements Terminals {
  final Map<Role, Double> values = new ConcurrentHashMap<>();
  final List<Double> writes = new CopyOnWriteArrayList<>();

  @Override
  public double read(Point point) {
    return values.getOrDefault(point.role(), Double.NaN);
  }

  @Override
  public void write(Point point, double raw) {
    values.put(point.role(), raw);
    writes.add(raw);
  }
}
