package wolfwatt.config;

import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.Year;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wolfwatt.forecast.source.Tariff;
import wolfwatt.forecast.source.Tariff.Rate;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Section;

/** The {@code tariff}: for import and for export, one price or a list of rates. */
final class TariffReader {
  private static final Year LEAP_YEAR = Year.of(2024);
  private static final List<MonthDay> YEAR =
      IntStream.rangeClosed(1, LEAP_YEAR.length())
          .mapToObj(day -> MonthDay.from(LEAP_YEAR.atDay(day)))
          .toList();
  private static final List<DayOfWeek> WEEK = List.of(DayOfWeek.values());
  private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3]|24(?=:00)):([0-5]\\d)");
  private static final Pattern DATE = Pattern.compile("([a-z]+) ?(\\d\\d?)?");

  private TariffReader() {}

  static Tariff read(Section tariff, ZoneId zone) {
    return new Tariff(zone, rates(tariff.get("import")), rates(tariff.get("export")));
  }

  private static List<Rate> rates(Entry entry) {
    if (!entry.isPresent()) {
      return List.of();
    }
    if (!entry.isList()) {
      return List.of(
          new Rate(
              entry.number(Range.ANY),
              Set.copyOf(YEAR),
              Set.copyOf(WEEK),
              LocalTime.MIDNIGHT,
              LocalTime.MIDNIGHT));
    }
    List<Rate> rates = entry.items().stream().map(item -> rate(item.section())).toList();
    checkCover(entry, rates);
    return rates;
  }

  private static Rate rate(Section rate) {
    return new Rate(
        rate.get("price").number(Range.ANY),
        spans(
            rate.get("season"),
            YEAR,
            TariffReader::dates,
            "months or dates such as nov-mar or jun 15-sep 14"),
        spans(
            rate.get("days"),
            WEEK,
            name -> named(WEEK, name).stream().toList(),
            "weekdays such as mon-fri or [sat, sun]"),
        time(rate.get("from")),
        time(rate.get("to")));
  }

  /** Every moment needs a price, and a rate that never wins is a slip in the order. */
  private static void checkCover(Entry list, List<Rate> rates) {
    Set<LocalTime> edges = new TreeSet<>(Set.of(LocalTime.MIDNIGHT));
    rates.forEach(rate -> edges.addAll(List.of(rate.from(), rate.to())));
    Set<Integer> unused =
        IntStream.range(0, rates.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
    for (MonthDay date : YEAR) {
      for (DayOfWeek day : WEEK) {
        for (LocalTime time : edges) {
          OptionalInt winner =
              IntStream.range(0, rates.size())
                  .filter(i -> rates.get(i).appliesAt(date, day, time))
                  .findFirst();
          if (winner.isEmpty()) {
            list.reject(
                "no rate applies at "
                    + time
                    + " on a "
                    + shortName(day)
                    + ", "
                    + shortName(date.getMonth())
                    + " "
                    + date.getDayOfMonth()
                    + "; end the list with a rate that has only a price");
            return;
          }
          unused.remove(winner.getAsInt());
        }
      }
    }
    unused.forEach(
        i ->
            list.items()
                .get(i)
                .warn("this rate never applies, because the rates above it come first"));
  }

  private static LocalTime time(Entry entry) {
    Function<String, Optional<LocalTime>> parser =
        text ->
            Optional.of(TIME.matcher(text))
                .filter(Matcher::matches)
                .map(
                    time ->
                        LocalTime.of(
                            Integer.parseInt(time.group(1)) % 24, Integer.parseInt(time.group(2))));
    return entry.isPresent()
        ? entry.parsed("a time of day such as \"06:30\"", parser, LocalTime.MIDNIGHT)
        : LocalTime.MIDNIGHT;
  }

  /** The members of a cycle that some spans cover; all of them when the key is absent. */
  private static <T> Set<T> spans(
      Entry entry, List<T> cycle, Function<String, List<T>> members, String wanted) {
    if (!entry.isPresent()) {
      return Set.copyOf(cycle);
    }
    return (entry.isList() ? entry.items() : List.of(entry))
        .stream()
            .flatMap(
                item -> item.parsed(wanted, text -> span(text, cycle, members), cycle).stream())
            .collect(Collectors.toSet());
  }

  private static <T> Optional<List<T>> span(
      String text, List<T> cycle, Function<String, List<T>> members) {
    String[] ends = text.toLowerCase(Locale.ROOT).split("[-–]", 2);
    List<T> first = members.apply(ends[0].strip());
    List<T> last = members.apply(ends[ends.length - 1].strip());
    if (first.isEmpty() || last.isEmpty()) {
      return Optional.empty();
    }
    int start = cycle.indexOf(first.get(0));
    int length = Math.floorMod(cycle.indexOf(last.get(last.size() - 1)) - start, cycle.size());
    return Optional.of(
        IntStream.rangeClosed(start, start + length)
            .mapToObj(i -> cycle.get(i % cycle.size()))
            .toList());
  }

  /** All days of {@code jun}, or the one of {@code jun 15}. */
  private static List<MonthDay> dates(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return List.of();
    }
    Optional<Month> month = named(List.of(Month.values()), date.group(1));
    return YEAR.stream()
        .filter(day -> month.equals(Optional.of(day.getMonth())))
        .filter(
            day -> date.group(2) == null || day.getDayOfMonth() == Integer.parseInt(date.group(2)))
        .toList();
  }

  private static <E extends Enum<E>> Optional<E> named(List<E> constants, String text) {
    return constants.stream()
        .filter(
            constant ->
                text.length() >= 3 && constant.name().toLowerCase(Locale.ROOT).startsWith(text))
        .findFirst();
  }

  private static String shortName(Enum<?> constant) {
    return constant.name().substring(0, 3).toLowerCase(Locale.ROOT);
  }
}
