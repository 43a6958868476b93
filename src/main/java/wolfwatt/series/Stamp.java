package wolfwatt.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wolfwatt.series.Notation.DateOrder;

/**
 * A date and time as written, before the order of its date and its zone are settled.
 *
 * @param order that of the three parts of the date; AUTO when their spelling leaves it open
 */
record Stamp(
    int first,
    int second,
    int third,
    DateOrder order,
    int secondOfDay,
    @Nullable ZoneOffset offset) {
  static final int DAY_SECONDS = 86_400;

  private static final String NUMERIC_DATE =
      "(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{1,4})(?![\\d:])\\.?";
  private static final String COMPACT_DATE =
      "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?=$|[t _]|\\d{4}(?:\\d\\d)?z?$)";
  private static final String DAY_THEN_MONTH =
      "(\\d{1,2})(?:st|nd|rd|th)?[-. /]{0,2}(\\p{L}{3,9})[-., /]{0,2}(\\d{4}|\\d\\d)(?![\\d:])";
  private static final String MONTH_THEN_DAY =
      "(\\p{L}{3,9})[-. ]{1,2}(\\d{1,2})(?:st|nd|rd|th)?[-, ]{1,2}(\\d{4})";
  private static final Pattern DATE =
      Pattern.compile(
          "'?(?:\\p{L}{2,10}[.,]{0,2} )??(?:"
              + String.join("|", NUMERIC_DATE, COMPACT_DATE, DAY_THEN_MONTH, MONTH_THEN_DAY)
              + ")");
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?:t|_|,? |,| at | um )?(\\d{1,2}?)(?:[:.h]?(\\d\\d)(?:[:.]?(\\d\\d)([.,]\\d{1,9})?)?)?(?!\\d)"
              + " ?(?:([ap])\\.? ?m\\.?|uhr|h)?)? ?\\(?([a-z]{1,4})? ?([-+]\\d{1,2}(?::?\\d\\d)?)?\\)?"
              + "(?:(?<=z|[-+]\\d\\d:\\d\\d)\\[[\\w/+-]+])?");
  private static final Pattern SPACES = Pattern.compile("\\h{2,}|[\\h&&[^ ]]");
  private static final Pattern COUNT =
      Pattern.compile("\\d{5,19}(?:[.,]\\d{1,15})?(?:e\\+?\\d\\d?)?");
  private static final Map<String, Integer> ZONE_HOURS =
      Map.ofEntries(
          Map.entry("z", 0),
          Map.entry("utc", 0),
          Map.entry("gmt", 0),
          Map.entry("wet", 0),
          Map.entry("west", 1),
          Map.entry("bst", 1),
          Map.entry("cet", 1),
          Map.entry("mez", 1),
          Map.entry("cest", 2),
          Map.entry("mesz", 2),
          Map.entry("eet", 2),
          Map.entry("eest", 3),
          Map.entry("aest", 10),
          Map.entry("aedt", 11),
          Map.entry("edt", -4),
          Map.entry("est", -5),
          Map.entry("pdt", -7),
          Map.entry("pst", -8));
  private static final List<String> GERMAN_MONTHS =
      List.of(
          "januar",
          "februar",
          "märz",
          "april",
          "mai",
          "juni",
          "juli",
          "august",
          "september",
          "oktober",
          "november",
          "dezember");
  private static final int SPREADSHEET_DAY_OF_1970 = 25_569;
  private static final int LONGEST = 80;

  /**
   * Whether a cell opens with a date that is spelled out, rather than with a count that may be one.
   */
  static boolean beginsWithDate(String cell) {
    return cell.length() <= 2 * LONGEST
        && !cell.matches("\\d+")
        && (parse(cell) != null || parse(TimeColumns.splitRange(cell).get(0)) != null)
        && !COUNT.matcher(cell).matches();
  }

  static boolean startsLine(String line) {
    return DATE.matcher(line.replace("\"", "").toLowerCase(Locale.ROOT)).lookingAt();
  }

  static @Nullable Stamp parse(String cell) {
    if (cell.length() > LONGEST) {
      return null;
    }
    String text = SPACES.matcher(cell).replaceAll(" ").toLowerCase(Locale.ROOT);
    Matcher date = DATE.matcher(text);
    if (!date.lookingAt()) {
      return COUNT.matcher(text).matches()
          ? ofCount(Double.parseDouble(text.replace(',', '.')))
          : null;
    }
    Matcher time = TIME.matcher(text).region(date.end(), text.length());
    try {
      return time.matches() ? of(date, secondOfDay(time), offset(time)) : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** The time on the wall clock; null if the date does not exist when read in that order. */
  @Nullable LocalDateTime local(DateOrder ifOpen) {
    try {
      LocalDate date =
          switch (order == DateOrder.AUTO ? ifOpen : order) {
            case MDY -> LocalDate.of(year(third), first, second);
            case DMY -> LocalDate.of(year(third), second, first);
            case YMD, AUTO ->
                LocalDate.of(year(first), second, order == DateOrder.AUTO ? third % 100 : third);
          };
      return date.getYear() >= 1970 && date.getYear() < 2200
          ? date.atStartOfDay().plusSeconds(secondOfDay)
          : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static Stamp of(Matcher date, int time, @Nullable ZoneOffset offset) {
    if (date.group(1) != null) {
      DateOrder order = date.group(1).length() > 2 ? DateOrder.YMD : DateOrder.AUTO;
      // Wherever dates are written with dots, the day comes first.
      if (order == DateOrder.AUTO && date.group(2).equals(".")) {
        order = DateOrder.DMY;
      }
      // With slashes, a short year stands last; with dashes it may as well stand first.
      int last =
          order == DateOrder.AUTO && date.group(2).equals("/")
              ? year(number(date, 4))
              : number(date, 4);
      return new Stamp(number(date, 1), number(date, 3), last, order, time, offset);
    }
    if (date.group(5) != null) {
      return new Stamp(
          number(date, 5), number(date, 6), number(date, 7), DateOrder.YMD, time, offset);
    }
    return date.group(8) != null
        ? new Stamp(
            number(date, 8), month(date.group(9)), number(date, 10), DateOrder.DMY, time, offset)
        : new Stamp(
            number(date, 12), month(date.group(11)), number(date, 13), DateOrder.DMY, time, offset);
  }

  /**
   * A spreadsheet's days since 1900 in local time, or Unix time in any unit down to nanoseconds.
   */
  private static @Nullable Stamp ofCount(double count) {
    if (count > 32_000 && count < 75_000) {
      return ofSeconds(Math.round((count - SPREADSHEET_DAY_OF_1970) * DAY_SECONDS), null);
    }
    double seconds = count;
    while (seconds >= 1e11) {
      seconds /= 1000;
    }
    return seconds > 5e8 && seconds < 5e9 ? ofSeconds(Math.round(seconds), ZoneOffset.UTC) : null;
  }

  private static Stamp ofSeconds(long seconds, @Nullable ZoneOffset offset) {
    LocalDate date = LocalDate.ofEpochDay(seconds / DAY_SECONDS);
    return new Stamp(
        date.getYear(),
        date.getMonthValue(),
        date.getDayOfMonth(),
        DateOrder.YMD,
        (int) (seconds % DAY_SECONDS),
        offset);
  }

  private static int secondOfDay(Matcher time) {
    int hour = number(time, 1);
    if (time.group(5) != null && hour <= 12) {
      hour = hour % 12 + (time.group(5).equals("p") ? 12 : 0);
    }
    if (hour == 24 && number(time, 2) == 0 && number(time, 3) == 0) {
      return DAY_SECONDS;
    }
    boolean roundUp = time.group(4) != null && time.group(4).charAt(1) >= '5';
    return LocalTime.of(hour, number(time, 2), number(time, 3)).toSecondOfDay() + (roundUp ? 1 : 0);
  }

  private static @Nullable ZoneOffset offset(Matcher time) {
    if (time.group(7) != null) {
      return ZoneOffset.of(time.group(7).replaceFirst("^([-+])(\\d(?::\\d\\d)?)$", "$10$2"));
    }
    if (time.group(6) == null) {
      return null;
    }
    Integer hours = ZONE_HOURS.get(time.group(6));
    if (hours == null) {
      throw new DateTimeException("unknown zone");
    }
    return ZoneOffset.ofHours(hours);
  }

  private static int month(String name) {
    return IntStream.rangeClosed(1, 12)
        .filter(
            month ->
                Month.of(month).name().toLowerCase(Locale.ROOT).startsWith(name)
                    || GERMAN_MONTHS.get(month - 1).startsWith(name))
        .findFirst()
        .orElseThrow(() -> new DateTimeException("unknown month"));
  }

  private static int year(int written) {
    return written < 100 ? 2000 + written : written;
  }

  private static int number(Matcher matcher, int group) {
    String digits = matcher.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
