package wolfwatt.forecast.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.config.SiteFile;
import wolfwatt.field.Feed;
import wolfwatt.field.Payload;
import wolfwatt.series.Series;
import wolfwatt.time.ManualClock;

class LiveForecastsTest {
  private static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");
  private static final Instant ONE = NOON.plusSeconds(3600);

  @TempDir private Path folder;
  private final ManualClock clock = new ManualClock(NOON);
  private int writes;

  private void write(String name, String text) throws IOException {
    Files.setLastModifiedTime(
        Files.writeString(folder.resolve(name), text), FileTime.from(NOON.plusSeconds(writes++)));
  }

  private LiveForecasts open(String yaml) {
    return new LiveForecasts(
        SiteFile.parse(folder.resolve("site.yaml"), yaml).forecasts(),
        clock,
        folder,
        feed -> Optional.empty());
  }

  @Test
  void mergesInOrderOfPreferenceWithTheTariffLast() throws IOException {
    write("a.csv", "time,price\n2026-06-01T12:00Z,1\n2026-06-01T13:00Z,\n");
    write("b.csv", "time,price\n2020-01-01T12:00Z,9\n2026-06-01T12:00Z,2\n2026-06-01T13:00Z,2\n");
    write(
        "c.json",
        "{\"forecasts\":[{\"pv_estimate\":7,\"period_end\":\"2026-06-01T12:30Z\",\"period\":\"PT30M\"}]}");
    try (LiveForecasts forecasts =
        open(
            """
        renewables: [{id: barn}, {id: roof}]
        forecasts: [{file: a.csv}, {file: b.csv}, {file: c.json, renewable: roof}, {file: c.json}]
        tariff: {import: 3}
        """)) {
      forecasts.refresh();

      assertThat(forecasts.table().column("price").resample(NOON, Duration.ofHours(1), 3))
          .containsExactly(1, 2, 3);
      assertThat(forecasts.table().column("roof_kw").at(NOON)).isEqualTo(7);
      assertThat(forecasts.health().get(3).error().orElseThrow()).contains("`renewable` must say");
      assertThat(forecasts.table().start()).contains(NOON.minus(Duration.ofDays(1)));
    }
  }

  @Test
  void onlyANewPriceAsksForAReplan() throws IOException {
    write("a.csv", "time,load_kw,price\n2026-06-01T12:00Z,5,1\n2026-06-01T13:00Z,5,1\n");
    try (LiveForecasts forecasts = open("forecasts: [{file: a.csv}]\ntariff: {import: 3}")) {
      assertThat(forecasts.refresh()).isTrue();
      clock.advance(Duration.ofMinutes(70));
      assertThat(forecasts.refresh()).isFalse();

      write("a.csv", "time,load_kw,price\n2026-06-01T12:00Z,6,2\n2026-06-01T13:00Z,6,1\n");
      assertThat(forecasts.refresh()).isFalse();
      assertThat(forecasts.table().column("load_kw").at(ONE)).isEqualTo(6);

      write("a.csv", "time,load_kw,price\n2026-06-01T12:00Z,6,2\n2026-06-01T13:00Z,6,2\n");
      assertThat(forecasts.refresh()).isTrue();
    }
  }

  @Test
  void aFileThatBreaksOrVanishesLeavesItsLastGoodData() throws IOException {
    write("a.csv", "time,price\n2026-06-01T12:00Z,1\n2026-06-01T13:00Z,1\n");
    try (LiveForecasts forecasts = open("forecasts: [{file: a.csv}, {file: a.csv}]")) {
      forecasts.refresh();
      write("a.csv", "time,price\n2026-06-01T12:00Z,oops\n");
      forecasts.refresh();
      assertThat(forecasts.health().get(0).error().orElseThrow()).contains("a.csv:2:", "oops");

      Files.delete(folder.resolve("a.csv"));
      forecasts.refresh();

      assertThat(forecasts.table().column("price").at(ONE)).isEqualTo(1);
      assertThat(forecasts.health())
          .extracting(SourceHealth::name)
          .containsExactly("a.csv", "a.csv #2");
      assertThat(forecasts.health().get(0).error().orElseThrow()).endsWith("no such file");
      assertThat(forecasts.health().get(0).coveredUntil()).contains(ONE.plusSeconds(3600));
    }
  }

  @Test
  void aDevicesNewerValuesJoinItsOlderOnes() {
    Feed feed = new Feed("plc", () -> "holding 0", Optional.of("load_kw"), 0.1);
    AtomicReference<Payload> latest =
        new AtomicReference<>(
            new Payload.Block(NOON, Duration.ofHours(1), new double[] {10, 20, Double.NaN}));
    try (LiveForecasts forecasts =
        new LiveForecasts(
            ForecastSources.of(List.of(feed)), clock, folder, asked -> Optional.of(latest.get()))) {
      forecasts.refresh();
      latest.set(
          new Payload.Document(
              "time,end,load_kw\n2026-06-01T13:00Z,2026-06-01T14:00Z,5"
                  .getBytes(StandardCharsets.UTF_8)));
      forecasts.refresh();
      latest.set(new Payload.Block(NOON, Duration.ZERO, new double[] {0}));
      forecasts.refresh();

      assertThat(forecasts.table().column("load_kw"))
          .isEqualTo(Series.of(NOON, Duration.ofHours(1), 1, 5));
      assertThat(forecasts.health().get(0).error().orElseThrow()).contains("step");
    }
  }
}
