package wolfwatt.control;

import java.time.Duration;

/**
 * How long some conditions of the whole site have lasted, counting the present cycle.
 *
 * @param firstReadings waiting for the first; it stops growing, but is kept, once they are there
 * @param measured whether the site has been measured at all since the start
 * @param overloaded needing more than the running assets and the grid can give
 * @param beyondLimit with the grid past one of its limits
 * @param parkingCycles how many more cycles of safe setpoints a switch to shadow is due
 */
record Waits(
    Duration firstReadings,
    boolean measured,
    Duration planless,
    Duration overloaded,
    Duration beyondLimit,
    int parkingCycles) {
  static final Waits NONE =
      new Waits(Duration.ZERO, false, Duration.ZERO, Duration.ZERO, Duration.ZERO, 0);

  static Duration extend(Duration sofar, boolean holds, Duration cycle) {
    return holds ? sofar.plus(cycle) : Duration.ZERO;
  }
}
