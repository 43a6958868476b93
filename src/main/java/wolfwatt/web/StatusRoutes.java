package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import wolfwatt.control.State;
import wolfwatt.metrics.Exposition;
import wolfwatt.plan.json.PlanJson;
import wolfwatt.status.JsonValues;
import wolfwatt.status.LogEntry;
import wolfwatt.status.OperatorDesk;
import wolfwatt.status.OverridesJson;
import wolfwatt.status.Status;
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
        Route.get("/api/v1/plan", this::plan),
        Route.get("/api/v1/history", this::history),
        Route.get("/api/v1/log", this::log));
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
    Status status = desk.status();
    ObjectNode node =
        StatusJson.write(status).put("cycle_age_s", desk.sinceLastCycle().toMillis() / 1000.0);
    // A change shows at once, though the cycle has yet to take it up.
    node.set("overrides", OverridesJson.write(desk.overrides()));
    node.putObject("weights")
        .put("cost", status.site().planning().weights().cost())
        .put("emissions", status.site().planning().weights().emissions());
    node.set("explanation", Explanation.of(status).json());
    return Response.json(HTTP_OK, node);
  }

  private Response history() {
    return Response.json(
        HTTP_OK, HistoryJson.write(desk.history(), desk.status().activity().cycle()));
  }

  private Response log() {
    ObjectNode node = JsonValues.object();
    ArrayNode entries = node.putArray("entries");
    for (LogEntry entry : desk.log()) {
      entries
          .addObject()
          .put("time", entry.time().toString())
          .put("kind", entry.kind().key())
          .put("subject", entry.subject())
          .put("text", entry.text());
    }
    return Response.json(HTTP_OK, node);
  }

  private Response plan() {
    return desk.status()
        .plan()
        .map(inForce -> Response.json(HTTP_OK, PlanJson.write(inForce.plan())))
        .orElseGet(() -> Response.error(HTTP_UNAVAILABLE, "there is no plan at present"));
  }
}
