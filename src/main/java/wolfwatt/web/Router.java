package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.time.SiteClock;

/** Takes each request through the guards to its route. */
final class Router implements HttpHandler {
  static final int MOST_BODY_BYTES = 4096;
  private static final Logger LOG = LoggerFactory.getLogger(Router.class);

  private final List<Route> routes;
  private final Workers workers;
  private final Supplier<HttpSettings> settings;
  private final TokenGuard tokenGuard = new TokenGuard(SiteClock.SYSTEM);

  Router(List<Route> routes, Workers workers, Supplier<HttpSettings> settings) {
    this.routes = routes;
    this.workers = workers;
    this.settings = settings;
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      answer(exchange).send(exchange);
    }
  }

  private Response answer(HttpExchange exchange) throws IOException {
    try {
      Route route = route(exchange);
      Route.Request request = admit(exchange, route);
      return workers.undisturbed(() -> route.action().apply(request));
    } catch (Refusal refusal) {
      return refusal.response();
    } catch (RuntimeException e) {
      LOG.error("The request for {} failed", exchange.getRequestURI().getRawPath(), e);
      return Response.error(HTTP_INTERNAL_ERROR, "the request failed; the daemon's log says why");
    }
  }

  private Route route(HttpExchange exchange) {
    String path = exchange.getRequestURI().getRawPath();
    List<Route> here = routes.stream().filter(route -> route.path().equals(path)).toList();
    if (here.isEmpty()) {
      throw new Refusal(
          HTTP_NOT_FOUND, "there is nothing here; /api/v1/openapi.json lists the routes");
    }
    String method =
        exchange.getRequestMethod().equals("HEAD") ? "GET" : exchange.getRequestMethod();
    String allowed = here.stream().map(Route::method).collect(Collectors.joining(", "));
    return here.stream()
        .filter(route -> route.method().equals(method))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    Response.error(HTTP_BAD_METHOD, "this route takes " + allowed)
                        .with("Allow", allowed)));
  }

  private Route.Request admit(HttpExchange exchange, Route route) throws IOException {
    HttpSettings inForce = settings.get();
    OriginGuard origins = new OriginGuard(inForce, exchange.getRequestHeaders());
    origins.checkHost();
    InetAddress from = exchange.getRemoteAddress().getAddress();
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    if (!route.changes()) {
      return new Route.Request(from.getHostAddress(), query, "");
    }
    origins.checkOrigin();
    tokenGuard.check(inForce.token(), exchange.getRequestHeaders().getFirst("Authorization"), from);
    return new Route.Request(from.getHostAddress(), query, body(exchange));
  }

  private static String body(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MOST_BODY_BYTES + 1);
    if (body.length > MOST_BODY_BYTES) {
      throw new Refusal(
          Response.error(HTTP_ENTITY_TOO_LARGE, "a body has at most " + MOST_BODY_BYTES + " bytes")
              .with("Connection", "close"));
    }
    return new String(body, StandardCharsets.UTF_8);
  }
}
