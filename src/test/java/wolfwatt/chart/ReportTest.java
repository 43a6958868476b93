package wolfwatt.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String MARKUP = "</script><img src=x>\"&";

  @Test
  void usersTextStaysText() {
    String html =
        new Report(MARKUP)
            .tiles(List.of(new Report.Tile(MARKUP, MARKUP, MARKUP)))
            .section(MARKUP)
            .paragraph(MARKUP)
            .table(List.of(MARKUP), List.of(List.of(MARKUP)))
            .chart(
                Chart.overCategories(MARKUP, MARKUP, List.of(MARKUP))
                    .add(Trace.bar(MARKUP, new double[] {1})))
            .html();

    assertThat(html)
        .doesNotContain("<img")
        .contains("<h1>&lt;/script&gt;&lt;img src=x&gt;&quot;&amp;</h1>");
    assertThat(html.split("</script>", -1)).hasSize(3);
  }

  @Test
  void thePageFetchesNothing() {
    assertThat(new Report("Empty").html())
        .contains("var uPlot", "const Charts")
        .doesNotContain("<link", " src=", "@import", "url(");
  }

  @Test
  void anUnknownValueIsAGapAndTheZoneIsOneThatBrowsersKnow() {
    Chart chart =
        Chart.overTime("", "kW", List.of(Instant.EPOCH), ZoneOffset.UTC)
            .add(Trace.step("a", new double[] {Double.NaN, 1.0 / 3}));

    assertThat(chart.json().toString()).contains("[null,0.333333]", "\"timezone\":\"UTC\"");
  }
}
