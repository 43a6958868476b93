package wolfwatt.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import wolfwatt.control.Overrides;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.site.Planning.Weights;

/** Overrides as the API shows them and the database keeps them. */
public final class OverridesJson {
  private OverridesJson() {}

  public static ObjectNode write(Overrides overrides) {
    ObjectNode node = JsonValues.object();
    node.set("holds", writeHolds(overrides.holds()));
    new TreeSet<>(overrides.outOfService()).forEach(node.putArray("out_of_service")::add);
    node.set("reserves_kwh", JsonValues.numbers(overrides.reservesKwh()));
    node.set(
        "weights",
        overrides
            .weights()
            .map(w -> JsonValues.object().put("cost", w.cost()).put("emissions", w.emissions()))
            .orElse(null));
    return node.put("shadow", overrides.shadow());
  }

  public static Overrides read(JsonNode node) {
    JsonNode weights = node.path("weights");
    return new Overrides(
        readHolds(node.path("holds")),
        node.path("out_of_service").valueStream().map(JsonNode::asText).collect(Collectors.toSet()),
        JsonValues.fields(node.path("reserves_kwh"), JsonValues::number),
        weights.isObject()
            ? Optional.of(
                new Weights(
                    weights.required("cost").asDouble(), weights.required("emissions").asDouble()))
            : Optional.empty(),
        node.path("shadow").asBoolean());
  }

  public static ObjectNode writeHolds(Map<String, Hold> holds) {
    ObjectNode node = JsonValues.object();
    new TreeMap<>(holds)
        .forEach(
            (id, hold) ->
                node.putObject(id)
                    .put("setpoint_kw", hold.powerKw())
                    .put("until", hold.until().toString()));
    return node;
  }

  public static Map<String, Hold> readHolds(JsonNode node) {
    return JsonValues.fields(
        node,
        hold ->
            new Hold(
                hold.required("setpoint_kw").asDouble(),
                Instant.parse(hold.required("until").asText())));
  }
}
