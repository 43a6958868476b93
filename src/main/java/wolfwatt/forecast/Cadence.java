package wolfwatt.forecast;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.ToDoubleFunction;
import wolfwatt.series.Columns;

/** How a site's steps fall into days. */
record Cadence(Duration step, ZoneId zone) {
  private static final long DAY_SECONDS = 86_400;
  private static final long SHORTEST_SLOT_SECONDS = 900;

  int stepsPerDay() {
    return (int) (DAY_SECONDS / step.toSeconds());
  }

  /** The parts of a day that are told apart: steps, but none shorter than a quarter-hour. */
  int slots() {
    return (int) Math.min(stepsPerDay(), DAY_SECONDS / SHORTEST_SLOT_SECONDS);
  }

  /** One mean over all steps, which remembers about so many days. */
  FadingMean mean(double days) {
    return new FadingMean(days * stepsPerDay());
  }

  /** A mean for each slot, which remembers about so many days. */
  FadingMean[] meansBySlot(double days) {
    return FadingMean.array(slots(), days * stepsPerDay() / slots());
  }

  Moment moment(Instant start, ToDoubleFunction<String> weather) {
    LocalDateTime local = LocalDateTime.ofInstant(start, zone);
    return new Moment(
        Math.floorDiv(start.getEpochSecond(), step.toSeconds()),
        slot(local.toLocalTime().toSecondOfDay()),
        slot(Math.floorMod(start.getEpochSecond(), DAY_SECONDS)),
        local.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0,
        weather.applyAsDouble(Columns.IRRADIANCE_W_M2),
        weather.applyAsDouble(Columns.WIND_SPEED_M_S),
        weather.applyAsDouble(Columns.TEMPERATURE_C));
  }

  private int slot(long secondOfDay) {
    return (int) (secondOfDay * slots() / DAY_SECONDS);
  }
}
