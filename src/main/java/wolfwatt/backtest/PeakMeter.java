package wolfwatt.backtest;

import java.time.Duration;
import java.time.Instant;
import wolfwatt.control.Snapshot;
import wolfwatt.site.Site;

/** The billing month's highest mean import over a window, step by step. */
final class PeakMeter {
  private final Site site;
  private final Period period;
  private PeakWindow window;
  private double windowKwh;
  private double highestKw;

  PeakMeter(Site site, Period period) {
    this.site = site;
    this.period = period;
    this.window = PeakWindow.at(site, period, period.start());
  }

  /** Where the peak charge stands before the step at a time. */
  Snapshot.Peak before(Instant time) {
    moveTo(time);
    Duration left = Duration.between(time, window.start().plus(window.length()));
    return new Snapshot.Peak(Math.max(highestKw, window.paidKw(site, period)), windowKwh, left);
  }

  /** Counts a step in, and returns by how much it raises the peak that is charged. */
  double add(Flow flow) {
    double chargedKw = before(flow.sample().time()).monthKw();
    windowKwh += flow.grid().importKw() * period.hours();
    highestKw = Math.max(highestKw, windowKwh / window.hours());
    return Math.max(0, highestKw - chargedKw);
  }

  double highestKw() {
    return highestKw;
  }

  private void moveTo(Instant time) {
    PeakWindow next = PeakWindow.at(site, period, time);
    if (!next.equals(window)) {
      highestKw = next.month().equals(window.month()) ? highestKw : 0;
      windowKwh = 0;
      window = next;
    }
  }
}
