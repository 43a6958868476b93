package wolfwatt.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.series.Sheet.Row;

/**
 * Where a sheet keeps its times. An absent column is -1.
 *
 * @param date the day, when {@code start} holds only the time of day
 * @param stampsEnd whether the only stamp marks the end of its interval
 */
record TimeColumns(int date, int start, int end, boolean stampsEnd) {
  private static final String ZONE = "(?:utc|gmt|[cew]et(?:[cew]est)?|local(?:time)?)?";
  private static final String START =
      "(?:(?:interval|period|delivery|valid|datum|date|time)?(?:start|from|von|begin|beginn|anfang)(?:sat|date|time|timestamp|datetime)?"
          + "|timestamp|datetime|dateandtime|datumzeit|datumuhrzeit|zeitstempel|zeitpunkt|mtu|unixseconds|time|zeit|uhrzeit|timeofday|ts)"
          + ZONE;
  private static final String DATE = "(?:date|datum|day|tag|dato)" + ZONE;
  private static final String END =
      "(?:interval|period|delivery|valid|datum|date|time)?(?:end|ending|ende|to|till|until|bis)(?:sat|date|time|timestamp|datetime)?"
          + ZONE;
  private static final Pattern TIME_NAME = Pattern.compile(START + "|" + DATE + "|" + END);
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("(?i)\\d{1,2}:\\d\\d.*|\\d{1,2}\\h?[ap]m");
  private static final Pattern RANGE =
      Pattern.compile("\\h[-–]\\h|(?<=^\\d\\d?:\\d\\d)[-–](?=\\d\\d?:\\d\\d$)");
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]+)[)\\]]");

  static boolean isTimeName(String header) {
    return TIME_NAME.matcher(Sheet.key(BRACKETS.matcher(header).replaceAll(""))).matches();
  }

  /** The column most likely to hold the stamps, or -1. */
  static int guess(Sheet sheet) {
    Row first = firstRow(sheet);
    return IntStream.concat(
            Stream.of(START, DATE).flatMapToInt(name -> named(sheet, name)),
            IntStream.range(0, sheet.header().size())
                .filter(column -> Stamp.beginsWithDate(first.cell(column))))
        .findFirst()
        .orElseGet(() -> named(sheet, END).findFirst().orElse(-1));
  }

  static TimeColumns find(Sheet sheet, ReadContext context) {
    Mapping mapping = context.options().mapping();
    int start =
        mapping
            .time()
            .map(name -> ValueColumn.indexOf(name, sheet, context))
            .orElse(
                mapping.end().isPresent()
                    ? named(sheet, START).findFirst().orElse(-1)
                    : guess(sheet));
    int end =
        mapping
            .end()
            .map(name -> ValueColumn.indexOf(name, sheet, context))
            .orElseGet(() -> named(sheet, END).findFirst().orElse(-1));
    if (start < 0 && end < 0) {
      throw context.fault(
          "has no time among "
              + ReadContext.list(sheet.header())
              + "; name it with "
              + ReadContext.setting("time"));
    }
    boolean stampsEnd = start < 0 || (start == end && mapping.time().isEmpty());
    int stamp = start < 0 ? end : start;
    Row first = firstRow(sheet);
    int separateEnd = end != stamp && isTime(first.cell(end)) ? end : -1;
    if (TIME_OF_DAY.matcher(first.cell(stamp)).matches()) {
      int date =
          IntStream.range(0, sheet.header().size())
              .filter(column -> Stamp.beginsWithDate(first.cell(column)))
              .findFirst()
              .orElse(named(sheet, DATE).findFirst().orElse(-1));
      return new TimeColumns(date, stamp, separateEnd, stampsEnd);
    }
    boolean dateAlone =
        !first.cell(stamp).contains(":") && TIME_OF_DAY.matcher(first.cell(stamp + 1)).matches();
    if (dateAlone) {
      return stamp + 1 == separateEnd
          ? new TimeColumns(stamp, stamp + 1, -1, true)
          : new TimeColumns(stamp, stamp + 1, separateEnd, stampsEnd);
    }
    return new TimeColumns(-1, stamp, separateEnd, stampsEnd);
  }

  /** A cell's start and, if it holds a range, its end. */
  static List<String> splitRange(String cell) {
    return List.of(RANGE.split(cell, 2));
  }

  boolean uses(int column) {
    return column == date || column == start || column == end;
  }

  /** The zone that a header such as {@code Time (UTC)} or {@code HourUTC} names. */
  Optional<ZoneId> zone(Sheet sheet) {
    String header = sheet.header().get(start);
    return BRACKETS
        .matcher(header)
        .results()
        .flatMap(found -> Zones.parse(found.group(1)).stream())
        .findFirst()
        .or(
            () ->
                Optional.<ZoneId>of(ZoneOffset.UTC)
                    .filter(utc -> Sheet.key(header).matches("utc.*|.*(utc|gmt)")));
  }

  /** The row's start and end, each with its date. The end may be empty. */
  List<String> texts(Row row) {
    List<String> range = splitRange(row.cell(start));
    // In "31.01.2026 - 14:00" the dash only parts the date from the time.
    if (range.size() == 2
        && !range.get(0).contains(":")
        && TIME_OF_DAY.matcher(range.get(1)).matches()) {
      range = List.of(range.get(0) + " " + range.get(1));
    }
    String from = date < 0 ? range.get(0) : (row.cell(date) + " " + range.get(0)).strip();
    String to = range.size() == 2 ? range.get(1) : row.cell(end);
    if (!to.isEmpty() && TIME_OF_DAY.matcher(to).matches()) {
      to = from.replaceFirst("[T ]\\d{1,2}:.*", "") + " " + to;
    }
    return List.of(from, to);
  }

  private static boolean isTime(String cell) {
    return Numbers.meansUnknown(cell)
        || Stamp.parse(cell) != null
        || TIME_OF_DAY.matcher(cell).matches();
  }

  private static IntStream named(Sheet sheet, String keyPattern) {
    Pattern pattern = Pattern.compile(keyPattern);
    return IntStream.range(0, sheet.header().size())
        .filter(
            column ->
                pattern
                    .matcher(Sheet.key(BRACKETS.matcher(sheet.header().get(column)).replaceAll("")))
                    .matches());
  }

  private static Row firstRow(Sheet sheet) {
    return sheet.rows().get().findFirst().orElse(new Row(0, List.of()));
  }
}
