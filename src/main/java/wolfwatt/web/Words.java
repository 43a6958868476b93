package wolfwatt.web;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import wolfwatt.status.Status;

/** Numbers and times as an operator reads them. */
final class Words {
  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
  private static final DateTimeFormatter WEEKDAY =
      DateTimeFormatter.ofPattern("' on 'EEEE", Locale.ENGLISH);

  private Words() {}

  static String exact(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  static String kw(double kw) {
    return exact(Math.round(kw * 10) / 10.0) + " kW";
  }

  /** Two decimals, or three where a price below 1 has them. */
  static String price(double perKwh) {
    double thousandths = Math.round(perKwh * 1000);
    return String.format(
        Locale.ROOT,
        Math.abs(perKwh) < 1 && thousandths % 10 != 0 ? "%.3f" : "%.2f",
        thousandths / 1000);
  }

  /** A time to come, on the site's clock. */
  static String time(Instant time, Status now) {
    ZonedDateTime local = time.atZone(now.site().timezone());
    long days =
        local.toLocalDate().toEpochDay()
            - now.time().atZone(now.site().timezone()).toLocalDate().toEpochDay();
    String day = days == 1 ? " tomorrow" : WEEKDAY.format(local);
    return CLOCK.format(local) + (days == 0 ? "" : day);
  }
}
