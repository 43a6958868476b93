package wolfwatt.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static wolfwatt.web.Served.OVERRIDES;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wolfwatt.control.Overrides;

/** Requests that must change nothing, and what their senders are told. */
class RefusalsTest {
  private static final String SHADOW = "{\"kind\": \"shadow\"}";
  private static final String BEARER = "Bearer " + Served.TOKEN;

  @TempDir static Path directory;
  private static Served served;

  @BeforeAll
  static void serve() throws Exception {
    served = new Served(directory, "http: {", "http: {hosts: [ems.example.com], ");
  }

  @AfterEach
  void nothingChanged() {
    assertThat(served.daemon.overrides()).isEqualTo(Overrides.NONE);
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `` | 400 | must be one JSON object
          [] | 400 | must be one JSON object
          kind=shadow | 400 | must be one JSON object
          {'kind': 'shadow'} {} | 400 | must be one JSON object
          {'kind': 'shadow', 'kind': 'replan'} | 400 | Duplicate field
          {} | 400 | kind must be one of hold, out_of_service, replan, reserve, shadow, weights
          {'kind': 'shadow', 'on': false} | 400 | shadow takes no on
          {'kind': 'hold', 'asset': 'ess', 'kw': 1} | 400 | hold takes no kw, only asset, setpoint_kw, duration
          {'kind': 'hold', 'setpoint_kw': 1} | 400 | asset must be given
          {'kind': 'hold', 'asset': 'ess', 'setpoint_kw': '1'} | 400 | setpoint_kw must be given, as a number
          {'kind': 'hold', 'asset': 'ess', 'setpoint_kw': 1e999} | 400 | setpoint_kw must be given, as a number
          {'kind': 'hold', 'asset': 'ess', 'setpoint_kw': 1, 'duration': 60} | 422 | written like 30m
          {'kind': 'hold', 'asset': 'ess', 'setpoint_kw': 1, 'duration': '25h'} | 422 | duration must be from 1s
          {'kind': 'hold', 'asset': 'ess', 'setpoint_kw': 1, 'duration': '0s'} | 422 | duration must be from 1s
          {'kind': 'hold', 'asset': 'ess', 'setpoint_kw': 1, 'duration': '99999999999999999999d'} | 422 | duration must be
          {'kind': 'hold', 'asset': 'grid', 'setpoint_kw': 1} | 422 | there is no asset grid; this site has fc, ess
          {'kind': 'hold', 'asset': 'ess', 'setpoint_kw': -5.1} | 422 | ess takes -5 to 5 kW; charging is negative
          {'kind': 'hold', 'asset': 'fc', 'setpoint_kw': 2} | 422 | fc takes 0 kW to stop, or 3 to 10 kW
          {'kind': 'hold', 'asset': 'fc', 'setpoint_kw': 11} | 422 | fc takes 0 kW to stop, or 3 to 10 kW
          {'kind': 'reserve', 'asset': 'fc', 'energy_kwh': 1} | 422 | fc stores no energy
          {'kind': 'reserve', 'asset': 'ess', 'energy_kwh': 1001} | 422 | ess can keep 0 to 1000 kWh
          {'kind': 'weights', 'cost': -1, 'emissions': 2} | 422 | a weight must be 0 to 1000000
          {'kind': 'weights', 'cost': 0, 'emissions': 0} | 422 | both weigh 0
          """)
  void aBadChangeIsToldWhatIsWrong(String body, int status, String cause) throws Exception {
    assertRefused(served.set(body), status, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | 400 | ?kind=hold&asset=ID, or ?kind=all
          ?kind=replan | 400 | kind must be one of all, hold
          ?kind=hold | 400 | asset must be given
          ?kind=all&asset=ess | 400 | all takes no asset
          ?kind=all&kind=all | 400 | kind is given twice
          ?kind=hold&asset=nobody | 404 | there is no asset nobody
          """)
  void aBadClearingIsToldWhatIsWrong(String query, int status, String cause) throws Exception {
    assertRefused(served.clear(query), status, cause);
  }

  @Test
  void theTokenIsCheckedBeforeTheBody() throws Exception {
    HttpResponse<String> without = served.send("POST", OVERRIDES, "not JSON");
    assertRefused(without, 401, "Authorization: Bearer TOKEN");
    assertThat(without.headers().firstValue("WWW-Authenticate")).contains("Bearer");
    assertRefused(
        served.send("POST", OVERRIDES, SHADOW, "Authorization", "Bearer wrong"), 401, "wrong");
    assertRefused(served.send("DELETE", OVERRIDES + "?kind=all", ""), 401, "need the token");
    assertThat(statusLine("POST /" + OVERRIDES + " HTTP/1.1\r\nContent-Length: 100000000"))
        .contains("401");
  }

  @Test
  void anOversizedBodyIsRefused() throws Exception {
    assertRefused(
        served.set(SHADOW + " ".repeat(Router.MOST_BODY_BYTES)), 413, "at most 4096 bytes");
  }

  @ParameterizedTest
  @CsvSource({
    "http://127.0.0.1:1, 403",
    "http://localhost, 403",
    "null, 403",
    "https://ems.example.com, 200"
  })
  void onlyOurOwnOriginsMayChangeAnything(String origin, int status) throws Exception {
    HttpResponse<String> response =
        served.send(
            "DELETE", OVERRIDES + "?kind=all", "", "Authorization", BEARER, "Origin", origin);
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "other.example.com, 403",
    "ems.example.com:443, 200",
    "localhost:9464, 200",
    "[::1]:9464, 200",
    "edge.local, 200"
  })
  void aPublicHostNameMustBeListed(String host, String status) throws Exception {
    assertThat(statusLine("GET /api/v1/status HTTP/1.1\r\nHost: " + host)).contains(status);
  }

  @Test
  void anUnknownRouteOrMethodIsPointedToTheKnownOnes() throws Exception {
    assertRefused(served.client().get("page/../openapi.yaml"), 404, "/api/v1/openapi.json");
    assertRefused(served.client().send("PUT", OVERRIDES, SHADOW), 405, "GET, POST, DELETE");
  }

  @Test
  void clientsThatNeverFinishDoNotKeepOthersOut() throws Exception {
    List<Socket> dawdlers = new ArrayList<>();
    try {
      for (int i = 0; i < Workers.MOST_THREADS + 1; i++) {
        dawdlers.add(sent("GET / HTTP/1.1\r\n"));
      }
      // Sooner than the server's own limit on a request's time would free the threads.
      await()
          .atMost(Duration.ofSeconds(25))
          .ignoreExceptions()
          .until(() -> served.get("healthz").statusCode() == 200);
    } finally {
      for (Socket socket : dawdlers) {
        socket.close();
      }
    }
  }

  @Test
  void withNoTokenConfiguredEveryChangeIsRefused() throws Exception {
    Path other = Files.createDirectory(directory.resolve("open"));
    try (Served open = new Served(other, "token: " + Served.TOKEN + ", ", "")) {
      assertRefused(open.set(SHADOW), 403, "the site file sets no http.token");
      assertRefused(
          open.send("POST", OVERRIDES, SHADOW, "Authorization", "Bearer "), 403, "http.token");
      assertRefused(open.clear("?kind=all"), 403, "http.token");
      assertThat(open.get(OVERRIDES).statusCode()).isEqualTo(200);
    }
  }

  @Test
  void guessingIsSlowedButCannotShutOutALongToken() throws Exception {
    try (Served guessed = new Served(Files.createDirectory(directory.resolve("guessed")))) {
      for (int i = 0; i < TokenGuard.GUESSES; i++) {
        assertRefused(
            guessed.send("POST", OVERRIDES, SHADOW, "Authorization", "Bearer " + i), 401, "wrong");
      }
      HttpResponse<String> slowed =
          guessed.send("POST", OVERRIDES, SHADOW, "Authorization", "Bearer again");
      assertRefused(slowed, 429, "too many wrong tokens");
      assertThat(slowed.headers().firstValueAsLong("Retry-After").orElseThrow()).isBetween(1L, 61L);
      assertThat(guessed.set(SHADOW).statusCode()).isEqualTo(200);
    }
  }

  private static void assertRefused(HttpResponse<String> response, int status, String cause)
      throws IOException {
    assertThat(Client.json(response).path("error").asText()).contains(cause);
    assertThat(response.statusCode()).isEqualTo(status);
  }

  private static String statusLine(String head) throws IOException {
    try (Socket socket = sent(head + "\r\n\r\n")) {
      return new BufferedReader(
              new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII))
          .readLine();
    }
  }

  private static Socket sent(String text) throws IOException {
    Socket socket = new Socket("127.0.0.1", served.daemon.address().getPort());
    socket.setSoTimeout(25_000);
    socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
    return socket;
  }
}
