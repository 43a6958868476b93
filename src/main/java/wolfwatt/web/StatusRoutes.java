package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import java.time.Duration;
import java.util.List;
import wolfwatt.control.State;
import wolfwatt.metrics.Exposition;
import wolfwatt.plan.json.PlanJson;
import wolfwatt.status.OperatorDesk;
import wolfwatt.status.StatusJson;

/** The routes that only look. */
record StatusRoutes(OperatorDesk desk) {
  private static final Duration LEAST_PATIENCE = Duration.ofSeconds(30);
  private static final int CYCLES_OF_PATIENCE = 5;

  List<Route> all() {
    return List.of(
        Route.get("/healthz", this::health),
        Route.get("/readyz", this::readiness),
        Route.get("/metrics", this::metrics),
        Route.get("/api/v1/status", this::status),
        Route.get("/api/v1/plan", this::plan));
  }

  private Response health() {
    Duration silence = desk.sinceLastCycle();
    Duration patience = desk.status().activity().cycle().multipliedBy(CYCLES_OF_PATIENCE);
    return silence.compareTo(patience) > 0 && silence.compareTo(LEAST_PATIENCE) > 0
        ? Response.text(
            HTTP_UNAVAILABLE, "the control cycle last ran " + silence.toSeconds() + " s ago")
        : Response.text(HTTP_OK, "ok");
  }

  private Response readiness() {
    State state = desk.status().state();
    return state == State.OPTIMAL || state == State.DEGRADED
        ? health()
        : Response.text(HTTP_UNAVAILABLE, "the state is " + state.key());
  }

  private Response metrics() {
    return Response.of(
        HTTP_OK, Exposition.CONTENT_TYPE, Exposition.scrape(desk.status(), desk.sinceLastCycle()));
  }

  private Response status() {
    return Response.json(
        HTTP_OK,
        StatusJson.write(desk.status())
            .put("cycle_age_s", desk.sinceLastCycle().toMillis() / 1000.0));
  }

  private Response plan() {
    return desk.status()
        .plan()
        .map(inForce -> Response.json(HTTP_OK, PlanJson.write(inForce.plan())))
        .orElseGet(() -> Response.error(HTTP_UNAVAILABLE, "there is no plan at present"));
  }
}
