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

  /** The window that holds a time. None is shorter than the data's step. */
  static PeakWindow at(Site site, Period period, Instant time) {
    long seconds = Math.max(site.grid().peakWindow().toSeconds(), period.step().toSeconds());
    Instant start = Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), seconds) * seconds);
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
