package wolfwatt.daemon;

import java.nio.file.Path;
import java.time.Instant;
import wolfwatt.plan.Solver;
import wolfwatt.store.StateStore;
import wolfwatt.time.SiteClock;

/**
 * What outlasts a reload of the site file.
 *
 * @param lockStep whether the caller drives each cycle, and time waits for devices and the planner
 */
record Surroundings(
    SiteClock clock,
    boolean lockStep,
    Path stateDir,
    Solver solver,
    StateStore store,
    Journal journal,
    OverrideBook overrides) {
  /** No real clock shows an earlier time; one that has never been set does. */
  private static final Instant EARLIEST_REAL_TIME = Instant.parse("2000-01-01T00:00:00Z");

  static boolean isRealTime(Instant time) {
    return time.isAfter(EARLIEST_REAL_TIME);
  }

  static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
