package wolfwatt.web;

import static java.net.HttpURLConnection.HTTP_ACCEPTED;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import wolfwatt.control.Overrides;
import wolfwatt.input.Durations;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.site.Asset;
import wolfwatt.site.Planning.Weights;
import wolfwatt.status.OperatorDesk;
import wolfwatt.status.OverridesJson;
import wolfwatt.web.Route.Request;

/** Shows, sets and clears overrides. Each success answers with all that are then in force. */
record OverrideRoutes(OperatorDesk desk) {
  static final Map<String, List<String>> FIELDS_TO_SET =
      Map.of(
          "hold", List.of("asset", "setpoint_kw", "duration"),
          "out_of_service", List.of("asset"),
          "reserve", List.of("asset", "energy_kwh"),
          "weights", List.of("cost", "emissions"),
          "shadow", List.of(),
          "replan", List.of());
  static final Map<String, List<String>> FIELDS_TO_CLEAR =
      Map.of(
          "hold", List.of("asset"),
          "out_of_service", List.of("asset"),
          "reserve", List.of("asset"),
          "weights", List.of(),
          "shadow", List.of(),
          "all", List.of());
  private static final String PATH = "/api/v1/overrides";

  /** An edit, with its sentence for the log. */
  private record Change(String description, Consumer<OverrideDraft> edit) {}

  List<Route> all() {
    return List.of(
        Route.get(PATH, () -> answer(HTTP_OK, desk.overrides())),
        new Route("POST", PATH, this::set),
        new Route("DELETE", PATH, this::clear));
  }

  private Response set(Request request) {
    Fields fields = Fields.ofJson(request.body());
    OverrideLimits limits = new OverrideLimits(desk.status());
    return switch (fields.kind(FIELDS_TO_SET)) {
      case "hold" -> apply(request, hold(limits.freeAsset(fields), fields));
      case "out_of_service" -> apply(request, outOfService(limits.freeAsset(fields).id()));
      case "reserve" -> apply(request, reserve(limits.asset(fields), fields));
      case "weights" -> apply(request, weights(OverrideLimits.weights(fields)));
      case "shadow" ->
          apply(request, new Change("shadow mode is on", draft -> draft.shadow = true));
      default -> {
        desk.replan();
        yield answer(HTTP_ACCEPTED, desk.overrides());
      }
    };
  }

  private Response clear(Request request) {
    if (request.query().isEmpty()) {
      // Clearing all would put assets back in service, so that is never the default.
      throw new Refusal(
          HTTP_BAD_REQUEST,
          "say in the query what to clear, such as ?kind=hold&asset=ID, or ?kind=all");
    }
    Fields fields = Fields.ofQuery(request.query());
    String kind = fields.kind(FIELDS_TO_CLEAR);
    if (kind.equals("all")) {
      return answer(
          HTTP_OK,
          desk.changeOverrides(
              before -> Overrides.NONE, signed("every override is cleared", request)));
    }
    String id =
        switch (kind) {
          case "weights", "shadow" -> "";
          default -> overriddenAsset(fields.text("asset"));
        };
    return apply(
        request,
        switch (kind) {
          case "hold" ->
              new Change("the hold on " + id + " is cleared", draft -> draft.holds.remove(id));
          case "out_of_service" ->
              new Change(id + " is back in service", draft -> draft.outOfService.remove(id));
          case "reserve" ->
              new Change(
                  "the reserve in " + id + " is cleared", draft -> draft.reservesKwh.remove(id));
          case "weights" ->
              new Change(
                  "the weights are the site file's again",
                  draft -> draft.weights = Optional.empty());
          default -> new Change("the mode is the site file's again", draft -> draft.shadow = false);
        });
  }

  /** An override may have outlived its asset in the site file, and can still be cleared. */
  private String overriddenAsset(String id) {
    Overrides inForce = desk.overrides();
    if (desk.status().asset(id).isEmpty()
        && !inForce.holds().containsKey(id)
        && !inForce.outOfService().contains(id)
        && !inForce.reservesKwh().containsKey(id)) {
      throw new Refusal(HTTP_NOT_FOUND, "there is no asset " + id);
    }
    return id;
  }

  private Change hold(Asset asset, Fields fields) {
    double kw = OverrideLimits.setpointKw(asset, fields);
    Duration duration = OverrideLimits.duration(fields);
    Hold hold = new Hold(kw, desk.status().time().plus(duration));
    return new Change(
        asset.id() + " is held at " + Words.exact(kw) + " kW for " + Durations.format(duration),
        draft -> {
          if (draft.outOfService.contains(asset.id())) {
            throw new Refusal(
                HTTP_CONFLICT, asset.id() + " is out of service; put it back in service first");
          }
          draft.holds.put(asset.id(), hold);
        });
  }

  private static Change outOfService(String id) {
    return new Change(
        id + " is taken out of service",
        draft -> {
          draft.holds.remove(id);
          draft.outOfService.add(id);
        });
  }

  private static Change reserve(Asset asset, Fields fields) {
    double kwh = OverrideLimits.reserveKwh(asset, fields);
    return new Change(
        asset.id() + " keeps a reserve of " + Words.exact(kwh) + " kWh",
        draft -> draft.reservesKwh.put(asset.id(), kwh));
  }

  private static Change weights(Weights weights) {
    return new Change(
        "cost weighs "
            + Words.exact(weights.cost())
            + " and emissions "
            + Words.exact(weights.emissions()),
        draft -> draft.weights = Optional.of(weights));
  }

  private Response apply(Request request, Change change) {
    return answer(
        HTTP_OK,
        desk.changeOverrides(
            before -> OverrideDraft.edited(before, change.edit()),
            signed(change.description(), request)));
  }

  private static String signed(String description, Request request) {
    return description + " (from " + request.client() + ")";
  }

  private static Response answer(int status, Overrides overrides) {
    return Response.json(status, OverridesJson.write(overrides));
  }
}
