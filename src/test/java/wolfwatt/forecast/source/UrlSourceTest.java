package wolfwatt.forecast.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.Sites;
import wolfwatt.time.ManualClock;

class UrlSourceTest {
  private static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");
  private static final Instant TOMORROW = NOON.plus(Duration.ofDays(1));

  @TempDir private Path state;
  private final ManualClock clock = new ManualClock(NOON);
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<HttpServer> servers = new ArrayList<>();
  private volatile HttpHandler handler = exchange -> reply(exchange, 200, page(NOON, 10, "null"));
  private String base = "";

  @BeforeEach
  void startServer() throws IOException {
    base =
        serve(
            exchange -> {
              requests.add(exchange.getRequestURI().toString());
              handler.handle(exchange);
            });
  }

  @AfterEach
  void stopServers() {
    servers.forEach(server -> server.stop(0));
  }

  private String serve(HttpHandler answer) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", answer);
    server.start();
    servers.add(server);
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private static void reply(HttpExchange exchange, int status, String body) throws IOException {
    try (exchange) {
      exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : 0);
      exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static String page(Instant from, int pence, String next) {
    return "{\"next\":%s,\"results\":[{\"value_inc_vat\":%d,\"valid_from\":\"%s\",\"valid_to\":\"%s\"}]}"
        .formatted(next, pence, from, from.plusSeconds(1800));
  }

  private ForecastSources sources(String yaml) {
    return Sites.file("forecasts: [" + yaml.replace("BASE", base) + "]").forecasts();
  }

  private UrlWatcher watch(String keys) {
    return new UrlWatcher(
        (Source.Url) sources("{" + keys + "}").sources().get(0), clock, new Http(), state);
  }

  /** Lets time pass, and any fetch that is then due finish. */
  private Holding after(Duration time, UrlWatcher watcher) throws InterruptedException {
    clock.advance(time);
    watcher.poll();
    watcher.await(System.nanoTime() + Duration.ofMinutes(1).toNanos());
    return watcher.poll();
  }

  private Holding fetch(String keys) throws InterruptedException {
    return after(Duration.ZERO, watch(keys));
  }

  private static double price(Holding holding, Instant time) {
    return holding.table().column("price").at(time);
  }

  @Test
  void sendsHeadersBodyAndDates() throws InterruptedException {
    handler =
        exchange -> {
          requests.add(
              exchange.getRequestMethod()
                  + " "
                  + exchange.getRequestHeaders().getFirst("Authorization")
                  + " "
                  + new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
          reply(exchange, 200, page(NOON, 10, "null"));
        };

    Holding holding =
        fetch(
            "url: 'BASE/p?from={date}&to={date+2:yyyyMMdd}0000&at={date:unix}', headers: {Authorization: Bearer abc}, body: '{}'");

    assertThat(requests)
        .containsExactly("/p?from=2026-06-01&to=202606030000&at=1780272000", "POST Bearer abc {}");
    assertThat(price(holding, NOON)).isEqualTo(0.1);
  }

  @Test
  void readsAllPages() throws InterruptedException {
    handler =
        exchange ->
            reply(
                exchange,
                200,
                exchange.getRequestURI().getQuery() == null
                    ? page(TOMORROW, 20, "\"?page=2\"")
                    : page(NOON, 10, "null"));

    Holding holding = fetch("url: 'BASE/rates'");

    assertThat(requests).containsExactly("/rates", "/rates?page=2");
    assertThat(List.of(price(holding, NOON), price(holding, TOMORROW))).containsExactly(0.1, 0.2);
  }

  @Test
  void endlessPagingStopsAndKeepsWhatCame() throws InterruptedException {
    handler = exchange -> reply(exchange, 200, page(NOON, 10, "\"/again\""));

    Holding holding = fetch("url: 'BASE/'");

    assertThat(holding.error().orElseThrow()).contains("more than 20 pages");
    assertThat(price(holding, NOON)).isEqualTo(0.1);
  }

  @Test
  void neitherAPageNorARedirectTakesTheTokenToAnotherServer()
      throws IOException, InterruptedException {
    AtomicInteger strays = new AtomicInteger();
    String other =
        serve(exchange -> reply(exchange, 200, page(NOON, strays.incrementAndGet(), "null")));
    handler =
        exchange -> {
          exchange.getResponseHeaders().add("Location", other);
          reply(
              exchange,
              exchange.getRequestURI().getPath().equals("/moved") ? 302 : 200,
              page(NOON, 10, "\"" + other + "\""));
        };

    assertThat(fetch("url: 'BASE/moved'").error().orElseThrow()).contains("another server");
    assertThat(fetch("url: 'BASE/paged'").error().orElseThrow()).contains("another server");
    assertThat(strays).hasValue(0);
  }

  @Test
  void noDataWithStatus200LeavesTheLastGoodData() throws InterruptedException {
    UrlWatcher watcher = watch("url: 'BASE/'");
    after(Duration.ZERO, watcher);
    handler =
        exchange ->
            reply(
                exchange,
                200,
                "<Acknowledgement_MarketDocument><Reason><text>No matching data found</text></Reason></Acknowledgement_MarketDocument>");

    Holding holding = after(Duration.ofHours(1), watcher);

    assertThat(holding.error().orElseThrow()).contains("No matching data found");
    assertThat(holding.lastSuccess()).contains(NOON);
    assertThat(price(holding, NOON)).isEqualTo(0.1);
  }

  @Test
  void tomorrowStaysAGapUntilItIsPublished() throws InterruptedException {
    handler =
        exchange -> {
          boolean today = exchange.getRequestURI().getPath().endsWith("01");
          reply(exchange, today ? 200 : 204, today ? page(NOON, 10, "null") : "");
        };
    UrlWatcher watcher = watch("url: 'BASE/{date}', days: 2");

    Holding early = after(Duration.ZERO, watcher);
    handler = exchange -> reply(exchange, 200, page(TOMORROW, 20, "null"));
    Holding late = after(Duration.ofHours(1), watcher);

    assertThat(early.error()).isEmpty();
    assertThat(price(early, TOMORROW)).isNaN();
    assertThat(List.of(price(late, NOON), price(late, TOMORROW))).containsExactly(0.1, 0.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      7200                         | slow down                                                                     | 120
      Mon, 1 Jun 2026 15:00:00 GMT | slow down                                                                     | 180
      soon | {"message":{"text":"Limit reached.","ratelimit":{"retry-at":"2026-06-01T14:40:00+02:00"}}} | 40
      soon                         | slow down                                                                     | 60
      """)
  void waitsAsLongAsARateLimitSaysEvenAcrossARestart(String retryAfter, String body, int minutes)
      throws InterruptedException {
    handler =
        exchange -> {
          exchange.getResponseHeaders().add("Retry-After", retryAfter);
          reply(exchange, 429, body);
        };
    assertThat(fetch("url: 'BASE/'").error().orElseThrow()).contains("429");
    UrlWatcher restarted = watch("url: 'BASE/'");

    after(Duration.ofMinutes(minutes - 1), restarted);
    assertThat(requests).hasSize(1);
    after(Duration.ofMinutes(1), restarted);
    assertThat(requests).hasSize(2);
  }

  @Test
  void backsOffWhileTheServerFails() throws InterruptedException {
    handler = exchange -> reply(exchange, 503, "");
    UrlWatcher watcher = watch("url: 'BASE/'");
    List<Integer> minutesAsked = new ArrayList<>();

    for (int minute = 0; minute < 190; minute++) {
      after(Duration.ofMinutes(1), watcher);
      if (requests.size() > minutesAsked.size()) {
        minutesAsked.add(minute);
      }
    }

    assertThat(minutesAsked).containsExactly(0, 1, 3, 7, 15, 31, 63, 123, 183);
  }

  @Test
  void aRestartHasTheDataWithoutAskingAgainUnlessTheCacheIsDamaged()
      throws IOException, InterruptedException {
    fetch("url: 'BASE/?token=hush-hush'");

    assertThat(price(fetch("url: 'BASE/?token=hush-hush'"), NOON)).isEqualTo(0.1);
    assertThat(requests).hasSize(1);

    try (Stream<Path> files = Files.list(state.resolve("forecasts"))) {
      Path cache = files.findFirst().orElseThrow();
      assertThat(cache).content().doesNotContain("hush");
      Files.writeString(cache, "{\"due\":");
    }
    assertThat(price(fetch("url: 'BASE/?token=hush-hush'"), NOON)).isEqualTo(0.1);
    assertThat(requests).hasSize(2);
  }

  @Test
  void aServerThatQuotesTheRequestLeaksNoToken() throws InterruptedException {
    handler =
        exchange ->
            reply(
                exchange,
                401,
                "{\"detail\":\"bad "
                    + exchange.getRequestURI()
                    + " "
                    + exchange.getRequestHeaders().getFirst("X-Key")
                    + "\"}");

    assertThat(fetch("url: 'BASE/Ab12Cd34/estimate?apiKey=hush', headers: {X-Key: sesame}").error())
        .contains("HTTP status 401: bad /***/estimate?apiKey=*** ***");
  }

  @Test
  void aReplyIsBoundedInSizeAndTime() throws InterruptedException {
    handler = exchange -> reply(exchange, 200, " ".repeat(Http.MAX_REPLY_BYTES + 1));
    assertThat(fetch("url: 'BASE/large'").error().orElseThrow()).contains("limit of 8 MiB");

    handler = exchange -> exchange.sendResponseHeaders(200, 100);
    assertThat(fetch("url: 'BASE/stalls', timeout: 200ms").error())
        .contains("no complete reply within 200ms");
  }

  @Test
  void aStalledServerHoldsUpNoOtherSource() throws IOException {
    String stalled = serve(exchange -> exchange.sendResponseHeaders(200, 100));
    ForecastSources sources =
        sources("{url: '" + stalled + "', timeout: 5m}, {url: 'BASE/?token=hush'}");

    try (LiveForecasts forecasts =
        new LiveForecasts(sources, clock, state, feed -> Optional.empty())) {
      await().atMost(Duration.ofMinutes(1)).until(forecasts::refresh);

      assertThat(forecasts.table().column("price").at(NOON)).isEqualTo(0.1);
      assertThat(forecasts.health().get(0).lastSuccess()).isEmpty();
      assertThat(forecasts.health().get(1).name()).isEqualTo(base.substring("http://".length()));
    }
  }
}
