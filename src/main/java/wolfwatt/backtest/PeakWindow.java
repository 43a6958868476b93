package wolfwatt.backtest;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import wolfwatt.site.Site;

/**
 * A span over which import is averaged for the peak charge.
 *
 * @param month the billing month in which it starts
 */
record PeakWindow(Instant start, Duration length, YearMonth month) {

  /**
   * The window that holds a step, counted in standard time. None is shorter than the data's step.
   */
  static PeakWindow at(Site site, Period period, Instant time) {
    long seconds = Math.max(site.grid().peakWindow().toSeconds(), period.step().toSeconds());
    long offset = site.timezone().getRules().getStandardOffset(time).getTotalSeconds();
    long intoWindow = Math.floorMod(time.getEpochSecond() + offset, seconds);
    Instant start = time.minusSeconds(intoWindow - intoWindow % period.step().toSeconds());
    return new PeakWindow(
        start, Duration.ofSeconds(seconds), YearMonth.from(time.atZone(site.timezone())));
  }

  /** The peak that was already paid for when the month's replay began. */
  double paidKw(Site site, Period period) {
    boolean first = month.equals(YearMonth.from(period.start().atZone(site.timezone())));
    return first ? site.grid().initialPeakKw() : 0;
  }

  double hours() {
    return length.toSeconds() / 3600.0;
  }
}
