package wolfwatt.series;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wolfwatt.series.Notation.DateOrder;

/** Works out from all of a sheet's dates whether 03/04/2026 is in March or April. */
final class DateOrders {
  private DateOrders() {}

  static DateOrder settle(List<StampedRow> rows, ReadContext context) {
    DateOrder given = context.options().notation().dateOrder();
    List<StampedRow> open =
        rows.stream().filter(row -> row.start().order() == DateOrder.AUTO).toList();
    if (given != DateOrder.AUTO || open.isEmpty()) {
      return given;
    }
    Stamp first = open.get(0).start();
    List<DateOrder> orders =
        first.third() < 100
            ? List.of(DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
            : List.of(DateOrder.DMY, DateOrder.MDY);
    List<DateOrder> possible =
        orders.stream()
            .filter(order -> open.stream().allMatch(row -> row.start().local(order) != null))
            .toList();
    if (possible.isEmpty()) {
      // Some date is wrong. The order that fits most rows puts the blame on the right one.
      return Collections.max(
          orders,
          Comparator.comparingLong(
              order -> open.stream().filter(row -> row.start().local(order) != null).count()));
    }
    List<DateOrder> likely = withoutLeaps(rows, possible);
    DateOrder chosen = likely.get(0);
    for (StampedRow row : open) {
      Stamp stamp = row.start();
      Optional<DateOrder> rival =
          likely.stream()
              .filter(order -> !Objects.equals(stamp.local(order), stamp.local(chosen)))
              .findFirst();
      if (rival.isPresent()) {
        throw context.fault(
            row.line(),
            "the date is ambiguous: it may be "
                + day(stamp, chosen)
                + " or "
                + day(stamp, rival.get())
                + "; set "
                + ReadContext.setting("date_order")
                + " to "
                + name(chosen)
                + " or "
                + name(rival.get()));
      }
    }
    return chosen;
  }

  /** Rows that run through midnight go on to the next day, not to the next month. */
  private static List<DateOrder> withoutLeaps(List<StampedRow> rows, List<DateOrder> orders) {
    boolean withinDays =
        rows.stream()
            .anyMatch(row -> row.start().secondOfDay() != rows.get(0).start().secondOfDay());
    List<DateOrder> unbroken =
        orders.stream().filter(order -> longestLeapDays(rows, order) < 27).toList();
    return withinDays && !unbroken.isEmpty() ? unbroken : orders;
  }

  private static long longestLeapDays(List<StampedRow> rows, DateOrder order) {
    long[] days =
        rows.stream()
            .flatMap(row -> Stream.of(row.start(), row.end()))
            .filter(Objects::nonNull)
            .map(stamp -> stamp.local(order))
            .filter(Objects::nonNull)
            .mapToLong(local -> local.toLocalDate().toEpochDay())
            .distinct()
            .sorted()
            .toArray();
    return IntStream.range(1, days.length).mapToLong(i -> days[i] - days[i - 1]).max().orElse(0);
  }

  private static LocalDate day(Stamp stamp, DateOrder order) {
    return Objects.requireNonNull(stamp.local(order)).toLocalDate();
  }

  private static String name(DateOrder order) {
    return order.name().toLowerCase(Locale.ROOT);
  }
}
