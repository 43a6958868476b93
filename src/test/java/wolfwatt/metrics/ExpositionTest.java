package wolfwatt.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.daemon.Daemon;
import wolfwatt.daemon.SmallSite;
import wolfwatt.status.Status;

class ExpositionTest {
  private static final String START = "2025-03-10T08:00:00Z";
  private static final String LOAD = "power_watts{asset=load,kind=load}";
  private static final String LEVEL = "storage_energy_joules{asset=ess,kind=storage}";

  @TempDir Path folder;

  @Test
  void whatIsNotKnownYetIsNaN() throws IOException {
    try (SmallSite site = new SmallSite(folder, START);
        Daemon daemon = site.daemon()) {
      Map<String, Double> series = scrape(daemon.status());

      assertThat(
              List.of(
                  LOAD,
                  LEVEL,
                  "planned_power_watts{asset=fc,kind=generator}",
                  "setpoint_watts{asset=fc,kind=generator}",
                  "max_power_watts{asset=grid,kind=grid}",
                  "forecast_error_watts{input=load,lead=1h}",
                  "plan_age_seconds{}",
                  "plan_gap_ratio{}",
                  "plan_solve_seconds{}"))
          .allSatisfy(name -> assertThat(series.get(name)).as(name).isNaN());
    }
  }

  @Test
  void valuesAreInBaseUnits() throws IOException {
    try (SmallSite site = new SmallSite(folder, START);
        Daemon daemon = site.daemon()) {
      assertThat(scrape(site.run(daemon, 1)))
          .containsEntry(LOAD, 40_000.0)
          .containsEntry(LEVEL, 900 * 3.6e6)
          .containsEntry("storage_charge_ratio{asset=ess,kind=storage}", 0.9)
          .containsEntry("min_power_watts{asset=ess,kind=storage}", -5000.0)
          .containsEntry("price_per_joule{direction=import}", 0.5 / 3.6e6)
          .containsEntry("cycle_period_seconds{}", 60.0)
          .containsEntry("cycle_age_seconds{}", 0.25);
    }
  }

  @Test
  void readingsTurnNaNWhenTheDeviceFallsSilent() throws IOException {
    try (SmallSite site = new SmallSite(folder, START);
        Daemon daemon = site.daemon()) {
      assertThat(scrape(site.run(daemon, 2)).get(LOAD)).isPositive();
      site.close();
      Map<String, Double> series = scrape(site.run(daemon, 10));

      assertThat(series.get(LOAD)).isNaN();
      assertThat(series.get("power_watts{asset=fc,kind=generator}")).isNaN();
      assertThat(series.get(LEVEL)).isNaN();
      assertThat(series)
          .containsEntry("connection_up{connection=plc,protocol=modbus}", 0.0)
          .containsEntry("alarms{kind=connection_down}", 1.0)
          .containsKey("alarm_age_seconds{kind=connection_down,subject=plc}");
    }
  }

  @Test
  void theManualNamesEveryMetric() throws IOException {
    String manual = Files.readString(Path.of("docs/metrics.md"));
    assertThat(Metric.values())
        .allMatch(metric -> manual.contains(metric.key().replace("wolfwatt_", "`") + "`"));
  }

  /** The series by name and labels, less the prefix, quotes and the site label that all need. */
  private static Map<String, Double> scrape(Status status) {
    List<String> lines =
        Exposition.scrape(status, Duration.ofMillis(250))
            .lines()
            .filter(line -> !line.startsWith("#"))
            .toList();
    assertThat(lines).allMatch(line -> line.matches("wolfwatt_.*[{,]site=\"small\".*"));
    return lines.stream()
        .map(line -> line.replaceAll("^wolfwatt_|,?site=\"small\"|\"", "").split(" "))
        .collect(Collectors.toMap(parts -> parts[0], parts -> Double.valueOf(parts[1])));
  }
}
