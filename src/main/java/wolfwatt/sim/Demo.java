package wolfwatt.sim;

import java.net.URI;
import java.time.Duration;
import java.util.function.Consumer;
import wolfwatt.config.SiteFile;
import wolfwatt.sim.plant.Ledger;
import wolfwatt.status.Status;
import wolfwatt.web.HttpSettings;

/** A site run by the daemon on simulated devices, faster than life and the same at any speed. */
public final class Demo implements AutoCloseable {
  private final ClosedLoop loop;

  /**
   * How a demo went.
   *
   * @param elapsed plant time
   * @param status the daemon's last
   */
  public record Summary(Duration elapsed, Ledger.Totals totals, Status status) {}

  /** Starts the simulators and the daemon. Of the site's connections and sources, none is used. */
  public Demo(SiteFile file, Setting setting, Duration cycle, HttpSettings http) {
    loop = ClosedLoop.overEveryProtocol(file, setting, cycle, http);
  }

  /** The operator's page. */
  public URI page() {
    return loop.page();
  }

  /** Runs to the end, or until the pace is stopped, and tells of each new plan. */
  public Summary run(Duration duration, Pace pace, Consumer<Status> onPlan)
      throws InterruptedException {
    Rig rig = loop.rig();
    long plans = 0;
    while (pace.await(rig.elapsed()) && rig.elapsed().compareTo(duration) < 0) {
      loop.cycle();
      Status status = loop.status();
      if (status.activity().plans() > plans) {
        plans = status.activity().plans();
        onPlan.accept(status);
      }
    }
    return new Summary(rig.elapsed(), rig.plant().totals(), loop.status());
  }

  @Override
  public void close() {
    loop.close();
  }
}
