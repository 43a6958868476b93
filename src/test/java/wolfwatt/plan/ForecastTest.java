package wolfwatt.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import wolfwatt.Sites;
import wolfwatt.input.BadInputException;
import wolfwatt.series.Series;
import wolfwatt.series.Table;

class ForecastTest {
  private static final String SITE =
      "name: test\nplanning: {step: 1h, horizon: 3h}\nrenewables: [{id: PV}]\n";

  @Test
  void endsAtTheHorizonOrWithTheLoad() {
    assertThat(
            Problems.of(SITE, "load_kw 1 1 1 1", "pv_kw 0 0 0 0", "price 1 1 1 1")
                .forecast()
                .steps())
        .isEqualTo(3);
    assertThat(
            Problems.of(SITE, "load_kw 1 1", "pv_kw 0 0 0 0", "price 1 1 1 1").forecast().steps())
        .isEqualTo(2);
  }

  @Test
  void averagesFinerRowsIntoTheSitesStep() {
    Series halfHours = Series.of(Problems.START, Duration.ofMinutes(30), 1, 3, 5, 9, 100);
    Table table = new Table(Map.of("load_kw", halfHours, "pv_kw", halfHours, "price", halfHours));

    assertThat(Forecast.from(table, Sites.site(SITE), "day.csv").columns().get("load_kw"))
        .containsExactly(2, 7);
  }

  @Test
  void namesEveryMissingColumnAndGap() {
    assertThatThrownBy(() -> Problems.of(SITE, "load_kw 1 1 1", "price 1 NaN 1"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("forecast.csv: there is no column pv_kw")
        .hasMessageContaining("price has no value for the step at 2026-01-01T01:00:00Z");
  }

  @Test
  void refusesLessThanOneStep() {
    Table table =
        new Table(Map.of("load_kw", Series.of(Problems.START, Duration.ofMinutes(15), 1)));

    assertThatThrownBy(() -> Forecast.from(table, Sites.site(SITE), "day.csv"))
        .hasMessage("day.csv: the forecast is shorter than one step of 1h");
  }

  @Test
  void needsNoPriceOnAnIsland() {
    Problem island =
        Problems.of("name: test\ngrid: {max_import_kw: 0, max_export_kw: 0}", "load_kw 1 2");

    assertThat(island.forecast().steps()).isEqualTo(2);
  }
}
