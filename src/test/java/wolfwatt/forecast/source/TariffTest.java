package wolfwatt.forecast.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Sites;
import wolfwatt.series.Table;

class TariffTest {
  private static final String TIME_OF_USE =
      """
      timezone: Europe/Berlin
      tariff:
        import:
          - {price: 0.5, season: nov 15-mar, days: mon-fri, from: "16:30", to: "20:00"}
          - {price: 0.1, from: "22:00", to: "02:30"}
          - {price: 0.2, days: [Saturday, sun]}
          - {price: 0.3}
        export: 0.08
      """;

  @ParameterizedTest
  @CsvSource({
    "2026-01-05T15:29:59Z,0.3",
    "2026-01-05T15:30:00Z,0.5",
    "2026-01-05T19:00:00Z,0.3",
    "2026-01-04T16:00:00Z,0.2",
    "2026-03-31T14:30:00Z,0.5",
    "2026-04-01T14:30:00Z,0.3",
    "2026-11-13T16:00:00Z,0.3",
    "2026-11-16T16:00:00Z,0.5",
    "2026-07-01T20:00:00Z,0.1",
    "2026-03-29T00:59:00Z,0.1",
    "2026-03-29T01:00:00Z,0.2",
    "2026-10-25T00:45:00Z,0.2",
    "2026-10-25T01:15:00Z,0.1",
    "2026-10-25T01:30:00Z,0.2"
  })
  void followsTheLocalCalendar(Instant time, double price) {
    Instant from = Instant.parse("2026-01-01T00:07:00Z");
    Instant to = Instant.parse("2027-01-01T00:07:00Z");

    Table table = Sites.file(TIME_OF_USE).forecasts().tariff().table(from, to);

    assertThat(table.column("price").at(time)).isEqualTo(price);
    assertThat(table.column("price").gaps(from, to)).isEmpty();
    assertThat(table.column("export_price").at(time)).isEqualTo(0.08);
  }

  @Test
  void everyMomentNeedsARate() {
    assertThatThrownBy(() -> Sites.file("tariff:\n  import:\n    - {price: 1, days: mon-sat}"))
        .hasMessageContaining("site.yaml:2: no rate applies at 00:00 on a sun, jan 1");
  }

  @Test
  void aHiddenRateIsWarnedOf() {
    assertThat(
            Sites.file("tariff:\n  import:\n    - {price: 1}\n    - {price: 2, days: sun}")
                .warnings())
        .anyMatch(warning -> warning.line() == 4 && warning.cause().contains("never applies"));
  }
}
