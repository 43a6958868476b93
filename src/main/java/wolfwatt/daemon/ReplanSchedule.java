package wolfwatt.daemon;

import java.text.ParseException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.Optional;
import java.util.TimeZone;
import org.quartz.CronExpression;

/**
 * When the regular replans fall due. The cron is read in UTC, where no hour comes twice or not at
 * all.
 */
interface ReplanSchedule extends AutoCloseable {
  /** Whether a replan has fallen due since the last call. */
  boolean isDue(Instant now);

  /** Counts from now again, after the wall clock has been stepped. */
  void restart(Instant now);

  @Override
  void close();

  static CronExpression parse(String cron) {
    try {
      CronExpression expression = new CronExpression(cron);
      expression.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
      return expression;
    } catch (ParseException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * Quartz's scheduler knows only the system's clock, so on any other its cron is asked directly.
   */
  final class OnSiteClock implements ReplanSchedule {
    private final CronExpression cron;
    private Instant next = Instant.MAX;

    OnSiteClock(String cron, Instant now) {
      this.cron = parse(cron);
      restart(now);
    }

    @Override
    public boolean isDue(Instant now) {
      boolean due = !now.isBefore(next);
      if (due) {
        restart(now);
      }
      return due;
    }

    @Override
    public void restart(Instant now) {
      next =
          Optional.ofNullable(cron.getNextValidTimeAfter(Date.from(now)))
              .map(Date::toInstant)
              .orElse(Instant.MAX);
    }

    @Override
    public void close() {}
  }
}
