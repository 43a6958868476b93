package wolfwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.Peers;
import wolfwatt.control.Alarm;

/** The files of deploy/, under a real Prometheus. */
class MonitoringTest {
  private static final Path PROMETHEUS = Path.of("deploy/prometheus").toAbsolutePath();
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  @Test
  void everyAlertFiresInItsTestAndSaysWhatToDo() throws IOException {
    Child.run(
        folder, Peers.program("promtool"), "test", "rules", PROMETHEUS.resolve("alerts.test.yml"));

    String rules = Files.readString(PROMETHEUS.resolve("alerts.yml"));
    String tests = Files.readString(PROMETHEUS.resolve("alerts.test.yml"));
    List<String> alerts = matches("- alert: (\\w+)", rules);
    assertThat(matches("alertname: (\\w+)\\s+eval_time: \\w+\\s+exp_alerts:", tests))
        .isNotEmpty()
        .containsExactlyElementsOf(alerts);
    assertThat(matches("action: (.+)", rules)).hasSameSizeAs(alerts);
  }

  @Test
  void everyKindOfAlarmHasAnAlert() throws IOException {
    String rules = Files.readString(PROMETHEUS.resolve("alerts.yml"));
    assertThat(String.join("|", matches("kind=~?\"(.+?)\"", rules)).split("\\|"))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Alarm.Kind.values()).map(Alarm.Kind::key).toList());
  }

  @Test
  void everyDashboardQueryReturnsDataFromTheDemo() throws Exception {
    int demoPort = Peers.freePort();
    int port = Peers.freePort();
    List<String> queries = dashboardQueries();
    assertThat(queries).hasSizeGreaterThan(50);
    try (Child prometheus = prometheus(port, demoPort);
        Child demo =
            Child.wolfwatt(
                folder,
                Map.of(),
                "demo",
                "--port",
                demoPort,
                "--duration",
                "365d",
                "--speed",
                20_000,
                "--cycle",
                "5m")) {
      await()
          .atMost(Duration.ofMinutes(3))
          .pollInterval(Duration.ofSeconds(1))
          .failFast(
              () ->
                  assertThat(demo.handle().isAlive() && prometheus.handle().isAlive())
                      .as(demo.err() + prometheus.err())
                      .isTrue())
          .untilAsserted(
              () -> {
                String site = api(port, "label/site/values").path(0).asText();
                queries.removeIf(query -> returnsANumber(port, query.replace("$site", site)));
                assertThat(queries).isEmpty();
              });

      String metrics = Loopback.get(demoPort, "/metrics");
      Files.writeString(folder.resolve("metrics"), metrics);
      Child.run(folder, "sh", "-c", "\"$0\" check metrics <metrics", Peers.program("promtool"));
      assertThat(api(port, "rules").findValuesAsText("health")).isNotEmpty().doesNotContain("err");
      List<String> inRules =
          matches("(wolfwatt_\\w+)", Files.readString(PROMETHEUS.resolve("alerts.yml")));
      // That one exists only while an alarm stands.
      assertThat(inRules)
          .filteredOn(name -> !name.equals("wolfwatt_alarm_age_seconds"))
          .allSatisfy(name -> assertThat(metrics).contains("\n" + name + "{"));
    }
  }

  /** With the shipped configuration, only quicker. */
  private Child prometheus(int port, int demoPort) throws IOException {
    for (String name : List.of("prometheus.yml", "alerts.yml", "sites.yml")) {
      Files.writeString(
          folder.resolve(name),
          Files.readString(PROMETHEUS.resolve(name))
              .replace("interval: 10s", "interval: 1s")
              .replace(":9464", ":" + demoPort));
    }
    return Child.start(
        folder,
        Map.of(),
        Peers.program("prometheus"),
        "--config.file=prometheus.yml",
        "--storage.tsdb.path=data",
        "--web.listen-address=127.0.0.1:" + port);
  }

  private static List<String> dashboardQueries() throws IOException {
    List<String> queries = new ArrayList<>();
    try (Stream<Path> dashboards = Files.list(Path.of("deploy/grafana/dashboards"))) {
      for (Path file : dashboards.toList()) {
        JsonNode dashboard = JSON.readTree(file.toFile());
        queries.addAll(dashboard.findValuesAsText("expr"));
        queries.addAll(matches("label_values\\((\\w+), site\\)", dashboard.toString()));
      }
    }
    queries.replaceAll(query -> query.replaceAll("\\$__(rate_interval|range)", "1m"));
    return queries;
  }

  private static boolean returnsANumber(int port, String query) {
    return api(port, "query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8))
        .findValues("value")
        .stream()
        .anyMatch(sample -> !sample.get(1).asText().equals("NaN"));
  }

  private static JsonNode api(int port, String path) {
    try {
      return JSON.readTree(Loopback.get(port, "/api/v1/" + path)).path("data");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
