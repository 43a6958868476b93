package wolfwatt.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wolfwatt.chart.Chart;
import wolfwatt.chart.Report;
import wolfwatt.chart.Trace;
import wolfwatt.control.Overrides;
import wolfwatt.status.OperatorDesk;

/** The operator's page in Chromium, on a real daemon. */
class PageTest {
  private static final String APPLY = "#override-form .primary";

  @TempDir static Path home;
  private static Browser browser;

  @TempDir Path directory;

  @BeforeAll
  static void launch() throws IOException {
    browser = new Browser(home);
  }

  @AfterEach
  void noScriptFailed() throws IOException {
    assertThat(browser.tell("errors")).isEmpty();
  }

  @AfterAll
  static void quit() throws Exception {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void itShowsLiveValuesAndSetsAndClearsAnOverride() throws Exception {
    try (Served served = new Served(directory, "method: none", "method: rut")) {
      String address = served.daemon.address().toString();
      browser.tell("open", address, "1280", "light");
      browser.sees("#badges", "Starting");
      assertThat(
              browser
                  .tell("evaluate", "document.querySelector('[data-node=load]').textContent")
                  .asText())
          .isEqualTo("–Load");

      served.site.loadKw = 52;
      served.run(6);
      browser.sees("[data-asset=grid]", "37.0 kW");
      browser.sees("#summary", "ess is discharging", "0.50");
      browser.sees("#clock", "09:05");
      browser.sees("#health", "plc", "Up");
      browser.sees("#day", "ess level", "import price", "90 % band");
      browser.until(painted("#dispatch canvas"));

      browser.tell("click", "#override");
      browser.tell("choose", "[name=asset]", "ess");
      browser.tell("fill", "[name=setpoint_kw]", "-50");
      browser.tell("click", APPLY);
      giveToken("wrong");
      browser.sees("#token-error", "That token is wrong");
      giveToken(Served.TOKEN);
      browser.sees("#override-error", "ess takes -5 to 5 kW");
      browser.tell("fill", "[name=setpoint_kw]", "-2");
      browser.tell("click", APPLY);
      browser.sees("#overrides", "ess is held at −2.0 kW until 10:05");
      served.run(1);
      assertThat(served.site.setpointsKw).containsEntry("ess", -2.0);

      browser.tell("click", "#overrides button");
      browser.sees("#overrides");
      assertThat(served.daemon.overrides()).isEqualTo(Overrides.NONE);
      browser.sees("#events", "the hold on ess is cleared");
      assertThat(browser.tell("requests"))
          .allMatch(
              url -> url.asText().startsWith(address) && !url.asText().contains(Served.TOKEN));
    }
  }

  @Test
  void onAPhoneItFitsKeepsTextAsTextAndSaysWhenItIsStale() throws Exception {
    String markup = "<img src=x><b>";
    String name = markup + "a_forecast_with_a_name_that_is_far_too_long_for_any_phone";
    try (Served served =
        new Served(
            directory,
            "name: small",
            "name: '" + markup + "'",
            "tariff:",
            "forecasts: [{file: '" + name + ".csv'}]\ntariff:")) {
      served.run(2);
      browser.tell("open", served.daemon.address() + "#token=" + Served.TOKEN, "360", "dark");
      browser.sees("h1", markup);
      browser.sees("#alarms", name);
      browser.sees("#events", name);
      assertThat(browser.tell("evaluate", "document.images.length").asInt())
          .as("the logo alone")
          .isOne();
      assertThat(browser.tell("evaluate", "document.documentElement.scrollWidth").asInt())
          .isLessThanOrEqualTo(360);
      assertThat(
              browser.tell("evaluate", "getComputedStyle(document.body).backgroundColor").asText())
          .isEqualTo("rgb(17, 21, 28)");

      assertThat(browser.tell("evaluate", "location.href").asText()).doesNotContain(Served.TOKEN);
      browser.tell("click", "#replan");
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> served.run(1).plan().orElseThrow().reason().contains("an operator asked"));

      browser.sees("#stale");
      served.daemon.close();
      browser.sees("#stale", "Not live: the daemon does not answer");
    }
  }

  @Test
  void itSaysWhenTheCycleHasStoppedThoughTheServerAnswers() throws Exception {
    try (Served served = new Served(directory);
        WebServer stalled =
            new WebServer(HttpSettings.loopback(0, Optional.empty()), stalled(served.daemon))) {
      browser.tell("open", stalled.address().toString(), "1280", "light");
      browser.sees("#stale", "Not live: the control cycle has stopped");
      assertThat(new Client(stalled.address()).get("healthz").statusCode()).isEqualTo(503);
    }
  }

  @Test
  void theChartsAlsoDrawInAReport() throws Exception {
    Chart chart =
        Chart.overTime(
                "Power",
                "kW",
                List.of(Instant.EPOCH, Instant.EPOCH.plusSeconds(3600)),
                ZoneOffset.UTC)
            .add(Trace.stack("import", new double[] {1, 2}));
    Path report =
        Files.writeString(
            directory.resolve("report.html"),
            new Report("Report").section("Day").chart(chart).html());
    browser.tell("open", report.toUri().toString(), "1280", "light");
    browser.sees(".chart", "Power", "import");
    browser.until(painted("canvas"));
  }

  private static void giveToken(String token) throws IOException {
    browser.tell("fill", "[name=token]", token);
    browser.tell("click", "#token-form .primary");
  }

  /** Whether a tenth of a canvas is in colour, which axes and lines alone do not reach. */
  private static String painted(String selector) {
    return """
        [...document.querySelectorAll('%s')].some((canvas) => {
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          const vivid = data.filter((red, i) => i %% 4 === 0 && Math.abs(red - data[i + 2]) > 40);
          return vivid.length > canvas.width * canvas.height / 10;
        })"""
        .formatted(selector);
  }

  private static OperatorDesk stalled(OperatorDesk desk) {
    return (OperatorDesk)
        Proxy.newProxyInstance(
            OperatorDesk.class.getClassLoader(),
            new Class<?>[] {OperatorDesk.class},
            (proxy, method, arguments) ->
                method.getName().equals("sinceLastCycle")
                    ? Duration.ofHours(1)
                    : method.invoke(desk, arguments));
  }
}
