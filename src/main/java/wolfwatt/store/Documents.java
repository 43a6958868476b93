package wolfwatt.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import wolfwatt.forecast.Observation;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Conditions.GeneratorState;
import wolfwatt.plan.Conditions.Reserve;
import wolfwatt.plan.Forecast;
import wolfwatt.plan.json.PlanJson;
import wolfwatt.status.JsonValues;
import wolfwatt.status.OverridesJson;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Sample;

/** The JSON inside the tables' {@code document} columns. Its names are part of the schema. */
final class Documents {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Documents() {}

  static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String write(Sample sample) {
    ObjectNode node =
        JsonValues.object()
            .put("buy_per_kwh", JsonValues.orNull(sample.buyPerKwh()))
            .put("sell_per_kwh", JsonValues.orNull(sample.sellPerKwh()));
    node.set("powers_kw", JsonValues.numbers(sample.powersKw()));
    node.set("energy_kwh", JsonValues.numbers(sample.energyKwh()));
    return node.toString();
  }

  static Sample sample(Instant time, JsonNode node) {
    return new Sample(
        time,
        numbers(node, "powers_kw"),
        numbers(node, "energy_kwh"),
        JsonValues.number(node.path("buy_per_kwh")),
        JsonValues.number(node.path("sell_per_kwh")));
  }

  static String write(Observation step) {
    ObjectNode node = JsonValues.object();
    node.set("measured", JsonValues.numbers(step.measured()));
    node.set("announced", JsonValues.numbers(step.announced()));
    step.curtailed().forEach(node.putArray("curtailed")::add);
    return node.toString();
  }

  static Observation step(Instant start, JsonNode node) {
    Set<String> curtailed =
        node.path("curtailed").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
    return new Observation(start, numbers(node, "measured"), curtailed, numbers(node, "announced"));
  }

  /** Plans are the bulk of the file, so they are gzipped. */
  static byte[] write(StoredPlan stored) {
    PlanInForce inForce = stored.inForce();
    ObjectNode node =
        JsonValues.object()
            .put("made_at", inForce.madeAt().toString())
            .put("reason", inForce.reason())
            .put("site", stored.siteText());
    stored.previousId().ifPresent(id -> node.put("previous_id", id));
    ObjectNode estimated = node.putObject("estimated_from");
    inForce.estimatedFrom().forEach((column, from) -> estimated.put(column, from.toString()));
    node.set("forecast", write(stored.forecast()));
    node.set("conditions", write(stored.conditions()));
    node.set("plan", PlanJson.write(inForce.plan()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zipped = new GZIPOutputStream(bytes)) {
      JSON.writeValue(zipped, node);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static StoredPlan plan(long id, byte[] zipped) {
    JsonNode node;
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
      node = JSON.readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Conditions conditions = conditions(node.required("conditions"));
    PlanInForce inForce =
        new PlanInForce(
            id,
            time(node.required("made_at")),
            node.required("reason").asText(),
            PlanJson.read(node.required("plan")),
            conditions.levelsKwh(),
            JsonValues.fields(node.path("estimated_from"), Documents::time));
    OptionalLong previousId =
        node.has("previous_id")
            ? OptionalLong.of(node.required("previous_id").asLong())
            : OptionalLong.empty();
    return new StoredPlan(
        inForce,
        node.required("site").asText(),
        forecast(node.required("forecast")),
        conditions,
        previousId);
  }

  private static ObjectNode write(Forecast forecast) {
    ObjectNode node =
        JsonValues.object()
            .put("start", forecast.start().toString())
            .put("step_s", forecast.step().toSeconds())
            .put("steps", forecast.steps());
    ObjectNode columns = node.putObject("columns");
    forecast
        .columns()
        .forEach(
            (name, values) -> {
              ArrayNode column = columns.putArray(name);
              Arrays.stream(values).forEach(value -> column.add(JsonValues.orNull(value)));
            });
    return node;
  }

  private static Forecast forecast(JsonNode node) {
    return new Forecast(
        time(node.required("start")),
        Duration.ofSeconds(node.required("step_s").asLong()),
        node.required("steps").asInt(),
        JsonValues.fields(
            node.required("columns"),
            column -> column.valueStream().mapToDouble(JsonValues::number).toArray()));
  }

  private static ObjectNode write(Conditions conditions) {
    ObjectNode node =
        JsonValues.object()
            .put("free_peak_kw", conditions.freePeakKw())
            .put("reserve_kwh", conditions.reserve().energyKwh())
            .put("reserve_penalty_per_kwh_hour", conditions.reserve().penaltyPerKwhHour());
    node.set("levels_kwh", JsonValues.numbers(conditions.levelsKwh()));
    node.set("holds", OverridesJson.writeHolds(conditions.holds()));
    ObjectNode generators = node.putObject("generators");
    conditions
        .generators()
        .forEach(
            (id, state) ->
                generators
                    .putObject(id)
                    .put("on", state.on())
                    .put("locked_for", state.lockedFor().toString()));
    return node;
  }

  private static Conditions conditions(JsonNode node) {
    return new Conditions(
        numbers(node, "levels_kwh"),
        JsonValues.fields(
            node.required("generators"),
            state ->
                new GeneratorState(
                    state.required("on").asBoolean(),
                    Duration.parse(state.required("locked_for").asText()))),
        node.required("free_peak_kw").asDouble(),
        OverridesJson.readHolds(node.required("holds")),
        new Reserve(
            node.required("reserve_kwh").asDouble(),
            node.required("reserve_penalty_per_kwh_hour").asDouble()));
  }

  private static Map<String, Double> numbers(JsonNode node, String name) {
    return JsonValues.fields(node.required(name), JsonValues::number);
  }

  private static Instant time(JsonNode text) {
    return Instant.parse(text.asText());
  }
}
