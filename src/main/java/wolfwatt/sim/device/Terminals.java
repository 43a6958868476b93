package wolfwatt.sim.device;

import wolfwatt.field.Point;

/** The plant's side of its points, as raw values: scale and offset are already applied. */
public interface Terminals {
  /** What a point shows now; NaN for no value. A written point shows what it holds. */
  double read(Point point);

  /** Called from a server's own threads. */
  void write(Point point, double raw);
}
