package wolfwatt.series;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.input.BadInputException;
import wolfwatt.series.Notation.DateOrder;
import wolfwatt.series.Notation.RepeatedHour;

/** Turns a sheet's stamps into Unix seconds, across both changes of the clocks. */
final class WallClock {
  private final List<StampedRow> rows;
  private final ReadContext context;
  private final ZoneId zone;
  private final DateOrder dateOrder;

  WallClock(List<StampedRow> rows, ReadContext context) {
    this.rows = rows;
    this.context = context;
    zone = context.options().zone();
    dateOrder = DateOrders.settle(rows, context);
  }

  /**
   * Each row's stamp; {@link Timeline#NONE} for an empty row in the hour that spring leaves out.
   */
  long[] starts() {
    long[] starts = new long[rows.size()];
    Map<ZoneOffsetTransition, List<Integer>> repeatedHours = new LinkedHashMap<>();
    for (int i = 0; i < starts.length; i++) {
      StampedRow row = rows.get(i);
      LocalDateTime local = local(i);
      ZoneOffset offset = row.start().offset();
      ZoneOffsetTransition change = offset == null ? zone.getRules().getTransition(local) : null;
      starts[i] =
          local.toEpochSecond(
              Objects.requireNonNullElseGet(offset, () -> zone.getRules().getOffset(local)));
      if (change != null && change.isOverlap()) {
        repeatedHours.computeIfAbsent(change, key -> new ArrayList<>()).add(i);
      } else if (change != null && row.blank()) {
        starts[i] = Timeline.NONE;
      } else if (change != null) {
        throw context.fault(
            row.line(),
            local
                + " does not exist in "
                + zone
                + ", where the clocks go forward; if the file ignores summer time, set "
                + ReadContext.setting("timezone")
                + " to "
                + change.getOffsetBefore());
      }
    }
    repeatedHours.forEach(
        (change, members) -> {
          for (int row : inSecondPass(change, members)) {
            starts[row] = local(row).toEpochSecond(change.getOffsetAfter());
          }
        });
    return starts;
  }

  /** Each row's end, or {@link Timeline#NONE} where it gives none after its start. */
  long[] ends(long[] starts) {
    return IntStream.range(0, starts.length)
        .mapToLong(i -> starts[i] == Timeline.NONE ? Timeline.NONE : end(i, starts[i]))
        .toArray();
  }

  private long end(int row, long start) {
    Stamp stamp = rows.get(row).end();
    LocalDateTime written = stamp == null ? null : stamp.local(dateOrder);
    if (stamp == null || written == null) {
      return Timeline.NONE;
    }
    // 00:14:59 is the last second of a quarter hour.
    LocalDateTime end =
        written.getSecond() == 59 && start % 60 == 0 ? written.plusSeconds(1) : written;
    long onTheWall = Duration.between(local(row), end).toSeconds();
    if (stamp.offset() == null && onTheWall > 0 && onTheWall <= 3600) {
      return start + onTheWall;
    }
    ZonedDateTime zoned = end.atZone(Objects.requireNonNullElse(stamp.offset(), zone));
    return Stream.of(zoned, zoned.withLaterOffsetAtOverlap())
        .mapToLong(ZonedDateTime::toEpochSecond)
        .filter(candidate -> candidate > start)
        .findFirst()
        .orElse(Timeline.NONE);
  }

  /** Of the rows in the hour that autumn repeats, those that come after the clocks went back. */
  private List<Integer> inSecondPass(ZoneOffsetTransition change, List<Integer> members) {
    int before = members.get(0) - 1;
    int after = members.get(members.size() - 1) + 1;
    int sideBefore = side(before, change);
    int sideAfter = side(after, change);
    boolean inOrder =
        after - before - 1 == members.size() && (sideBefore != sideAfter || sideBefore == 0);
    List<Integer> chronological = new ArrayList<>(members);
    if (sideBefore > sideAfter) {
      Collections.reverse(chronological);
    }
    List<Integer> second = repeats(chronological);
    if (!second.isEmpty()) {
      if (!inOrder) {
        throw twice(
            members,
            "and the rows are in no order that tells the two apart; sort them, or write each time with its offset");
      }
      return second;
    }
    RepeatedHour given = context.options().notation().repeatedHour();
    if (given != RepeatedHour.AUTO) {
      return given == RepeatedHour.SECOND ? members : List.of();
    }
    // A file that begins or ends within the hour is placed by its other end.
    if (inOrder && sideBefore + sideAfter != 0) {
      return sideBefore + sideAfter > 0 ? members : List.of();
    }
    if (members.stream().allMatch(row -> rows.get(row).blank())) {
      return List.of();
    }
    throw twice(
        members,
        "but the file has it once; set "
            + ReadContext.setting("repeated_hour")
            + " to first or second or, if the file ignores summer time, "
            + ReadContext.setting("timezone")
            + " to "
            + change.getOffsetAfter());
  }

  /**
   * The rows from where the time steps back or, when each stamp stands beside its twin, the twins.
   */
  private List<Integer> repeats(List<Integer> members) {
    List<Integer> notLater =
        IntStream.range(1, members.size())
            .filter(i -> !local(members.get(i)).isAfter(local(members.get(i - 1))))
            .boxed()
            .toList();
    return notLater.size() == 1
        ? members.subList(notLater.get(0), members.size())
        : notLater.stream().map(members::get).toList();
  }

  /** -1 for a row before the change, 1 for one after it, and 0 beyond the ends of the sheet. */
  private int side(int row, ZoneOffsetTransition change) {
    if (row < 0 || row >= rows.size()) {
      return 0;
    }
    return local(row).isBefore(change.getDateTimeAfter()) ? -1 : 1;
  }

  private BadInputException twice(List<Integer> members, String complaint) {
    int row = members.get(0);
    return context.fault(
        rows.get(row).line(),
        local(row) + " is ambiguous: it happens twice in " + zone + ", " + complaint);
  }

  private LocalDateTime local(int row) {
    Stamp stamp = rows.get(row).start();
    LocalDateTime local = stamp.local(dateOrder);
    if (local == null) {
      throw context.fault(
          rows.get(row).line(),
          "the date "
              + stamp.first()
              + "/"
              + stamp.second()
              + "/"
              + stamp.third()
              + " does not exist, or lies outside 1970 to 2199");
    }
    return local;
  }
}
