package wolfwatt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wolfwatt.series.Documents.BERLIN;
import static wolfwatt.series.Documents.intervals;
import static wolfwatt.series.Documents.read;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.series.Notation.DateOrder;
import wolfwatt.series.Notation.DecimalMark;
import wolfwatt.series.Notation.RepeatedHour;

class TimelineTest {
  private static String rows(String date, String rows) {
    return Stream.of(rows.split(" "))
        .map(row -> date + " " + row)
        .collect(Collectors.joining("\n", "time,price\n", "\n"));
  }

  private static List<String> autumn(String rows) {
    return intervals(read(rows("2026-10-25", rows), BERLIN), "price");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "01:30,1 02:00,2 02:30,3 02:00,4 02:30,5 03:00,6",
        "03:00,6 02:30,5 02:00,4 02:30,3 02:00,2 01:30,1",
        "01:30,1 02:00,2 02:00,4 02:30,3 02:30,5 03:00,6"
      })
  void theAutumnHourIsPlacedByOrder(String rows) {
    assertThat(autumn(rows))
        .containsExactly(
            "10-24T23:30 30 1.0",
            "10-25T00:00 30 2.0",
            "10-25T00:30 30 3.0",
            "10-25T01:00 30 4.0",
            "10-25T01:30 30 5.0",
            "10-25T02:00 30 6.0");
  }

  @Test
  void aFileThatBeginsOrEndsInTheAutumnHourIsPlacedByItsOtherEnd() {
    assertThat(autumn("02:00,1 03:00,2")).startsWith("10-25T01:00 60 1.0");
    assertThat(autumn("01:00,1 02:00,2")).endsWith("10-25T00:00 60 2.0");
    assertThat(autumn("03:00,2 02:00,1")).startsWith("10-25T01:00 60 1.0");
  }

  @Test
  void anAutumnHourThatNothingPlacesNeedsASetting() {
    String once = rows("2026-10-25", "01:00,1 02:00,2 03:00,3");
    ReadOptions second =
        BERLIN.withNotation(new Notation(DateOrder.AUTO, DecimalMark.AUTO, RepeatedHour.SECOND));

    assertThatThrownBy(() -> read(once, BERLIN))
        .hasMessageContainingAll("doc:3:", "happens twice", "repeated_hour");
    assertThat(intervals(read(once, second), "price"))
        .containsExactly("10-24T23:00 60 1.0", "10-25T01:00 60 2.0", "10-25T02:00 60 3.0");
    assertThatThrownBy(() -> autumn("02:00,1 04:00,2 02:00,3 01:00,4"))
        .hasMessageContaining("no order");
  }

  @Test
  void theSpringHourMayHaveAnEmptyRowButNoValue() {
    assertThat(intervals(read(rows("2026-03-29", "01:00,1 02:00, 03:00,3"), BERLIN), "price"))
        .containsExactly("03-29T00:00 60 1.0", "03-29T01:00 60 3.0");
    assertThatThrownBy(() -> read(rows("2026-03-29", "01:00,1 02:00,2 03:00,3"), BERLIN))
        .hasMessageContainingAll("doc:3:", "does not exist", "timezone", "+01:00");
  }

  @Test
  void aWrongEndDateGivesWayToTheNextRow() {
    Table table =
        read(
            """
        start;end;price
        29.03.2026 01:00;28.03.2026 02:00;1
        29.03.2026 03:00;30.03.2026 04:00;2
        29.03.2026 04:00;29.03.2026 04:59:59;3
        """,
            BERLIN);

    assertThat(intervals(table, "price"))
        .containsExactly("03-29T00:00 60 1.0", "03-29T01:00 60 2.0", "03-29T02:00 60 3.0");
  }

  @Test
  void missingRowsAndEmptyCellsAreGaps() {
    Series price =
        read(rows("2026-01-01", "00:00,1 01:00,2 04:00,3 05:00,n/a 06:00,0")).column("price");
    Instant midnight = Instant.parse("2026-01-01T00:00:00Z");

    assertThat(price.gaps(midnight, midnight.plusSeconds(7 * 3600)))
        .containsExactly(
            new Series.Gap(midnight.plusSeconds(2 * 3600), midnight.plusSeconds(4 * 3600)),
            new Series.Gap(midnight.plusSeconds(5 * 3600), midnight.plusSeconds(6 * 3600)));
  }

  @Test
  void emptyRowsAtEitherEndAreReported() {
    assertThat(Documents.data(rows("2026-01-01", "00:00Z, 01:00Z,2 02:00Z,-"), BERLIN).notes())
        .containsExactly(
            "gap from 2026-01-01T00:00:00Z to 2026-01-01T01:00:00Z: the first rows are empty",
            "gap from 2026-01-01T02:00:00Z to 2026-01-01T03:00:00Z: the last rows are empty");
  }

  @Test
  void everyOtherRowMissingIsNoChangeOfStep() {
    assertThat(
            intervals(
                read(rows("2026-01-01", "00:00,1 01:00,1 03:00,1 05:00,1 07:00,1 08:00,1")),
                "price"))
        .hasSize(6)
        .allMatch(interval -> interval.endsWith(" 60 1.0"));
  }

  @Test
  void theStepMayChangeWithinAFile() {
    assertThat(
            intervals(
                read(
                    rows(
                        "2026-01-01",
                        "00:00,1 01:00,2 02:00,3 03:00,4 03:15,5 03:30,6 03:45,7 04:45,8")),
                "price"))
        .contains(
            "01-01T02:00 60 3.0", "01-01T03:00 15 4.0", "01-01T03:45 15 7.0", "01-01T04:45 15 8.0");
  }

  @Test
  void aLoggersJitterLeavesNoGaps() {
    Table table =
        read(rows("2026-01-01", "00:00:02,1 00:05:01,1 00:10:04,1 00:14:59,1 00:20:03,1"));

    assertThat(table.column("price").gaps(table.start().orElseThrow(), table.end().orElseThrow()))
        .isEmpty();
    assertThat(Steps.over(table, Optional.empty()).length()).hasMinutes(5);
  }

  @Test
  void whatIsWrittenInAnyZoneAndOrderIsReadBack() {
    SplittableRandom random = new SplittableRandom(7);
    for (String zone :
        List.of("Europe/Berlin", "America/New_York", "Australia/Lord_Howe", "America/Santiago")) {
      ZoneId id = ZoneId.of(zone);
      Instant change = Instant.parse("2026-01-01T00:00:00Z");
      for (int round = 0; round < 8; round++) {
        change = id.getRules().nextTransition(change).getInstant();
        Duration step = Duration.ofMinutes(random.nextBoolean() ? 15 : 30);
        Series series =
            Series.of(
                change.minus(step.multipliedBy(random.nextInt(6, 20))),
                step,
                random.ints(30, -99, 99).asDoubleStream().toArray());
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
          lines.add(
              round % 4 < 2 ? lines.size() : 0,
              LocalDateTime.ofInstant(series.start(i), id) + "," + series.value(i));
        }
        Table table = read("time,price\n" + String.join("\n", lines), ReadOptions.in(id));

        assertThat(table.column("price")).as("%s at %s", zone, change).isEqualTo(series);
        assertThat(read(SeriesWriter.csv(table, series.start(0), step, series.size())))
            .isEqualTo(table);
      }
    }
  }
}
