package wolfwatt.plan.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Plan.Origin;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Score;
import wolfwatt.site.Site;

/** Writes a plan as JSON and reads it back unchanged. A number that is not known is null. */
public final class PlanJson {
  private PlanJson() {}

  public static ObjectNode write(Plan plan) {
    Score score = plan.score();
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    put(document, "objective", score.objective());
    put(document, "cost", score.cost());
    put(document, "emissions_kg", score.emissionsKg());
    put(document, "penalty", score.penalty());
    put(document, "objective_std", score.objectiveStd());
    putAll(document, "pollutants_kg", score.pollutantsKg());
    score.violations().forEach(document.putArray("violations")::add);
    plan.origin().ifPresent(origin -> putOrigin(document, origin, plan.gap()));
    put(document, "peak_kw", plan.peakKw());
    document.put("step_s", plan.step().toSeconds());
    ArrayNode steps = document.putArray("steps");
    plan.steps().forEach(step -> putStep(steps.addObject(), step));
    return document;
  }

  /**
   * The plan that {@link #write} wrote.
   *
   * @throws IllegalArgumentException if the document is anything else
   */
  public static Plan read(JsonNode document) {
    List<PlanStep> steps = document.required("steps").valueStream().map(PlanJson::step).toList();
    Duration step = Duration.ofSeconds(document.required("step_s").asLong());
    if (steps.isEmpty() || step.toSeconds() <= 0) {
      throw new IllegalArgumentException("a plan has at least one step, of some length");
    }
    Score score =
        new Score(
            number(document, "objective"),
            number(document, "cost"),
            number(document, "emissions_kg"),
            number(document, "penalty"),
            number(document, "objective_std"),
            numbers(document, "pollutants_kg"),
            document.required("violations").valueStream().map(JsonNode::asText).toList());
    return new Plan(step, steps, score, number(document, "peak_kw"), origin(document));
  }

  private static void putOrigin(ObjectNode document, Origin origin, OptionalDouble gap) {
    document.put("solver", origin.solver());
    document.put("seed", origin.seed());
    put(document, "solve_ms", origin.solveMs());
    put(document, "lower_bound", origin.lowerBound().orElse(Double.NaN));
    put(document, "gap", gap.orElse(Double.NaN));
  }

  private static Optional<Origin> origin(JsonNode document) {
    if (!document.has("solver")) {
      return Optional.empty();
    }
    double lowerBound = number(document, "lower_bound");
    return Optional.of(
        new Origin(
            document.required("solver").asText(),
            document.required("seed").asLong(),
            number(document, "solve_ms"),
            Double.isNaN(lowerBound) ? OptionalDouble.empty() : OptionalDouble.of(lowerBound)));
  }

  private static void putStep(ObjectNode node, PlanStep step) {
    node.put("time", step.time().toString());
    put(putAll(node, "setpoints_kw", step.setpointsKw()), Site.GRID, step.gridKw());
    putAll(node, "energy_kwh", step.energyKwh());
    putAll(node, "renewables_kw", step.renewablesKw());
    putAll(node, "curtailed_kw", step.curtailedKw());
    put(node, "load_kw", step.loadKw());
    put(node, "shortfall_kw", step.shortfallKw());
    put(node, "surplus_kw", step.surplusKw());
    put(node, "net_load_std_kw", step.netLoadStdKw());
    put(node, "buy_per_kwh", step.buyPerKwh());
    put(node, "sell_per_kwh", step.sellPerKwh());
  }

  private static PlanStep step(JsonNode node) {
    Map<String, Double> setpointsKw = numbers(node, "setpoints_kw");
    setpointsKw.remove(Site.GRID);
    return new PlanStep(
        time(node),
        setpointsKw,
        numbers(node, "energy_kwh"),
        numbers(node, "renewables_kw"),
        numbers(node, "curtailed_kw"),
        number(node, "load_kw"),
        number(node.required("setpoints_kw"), Site.GRID),
        number(node, "shortfall_kw"),
        number(node, "surplus_kw"),
        number(node, "net_load_std_kw"),
        number(node, "buy_per_kwh"),
        number(node, "sell_per_kwh"));
  }

  private static Instant time(JsonNode step) {
    try {
      return Instant.parse(step.required("time").asText());
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("a step's time is not a time", e);
    }
  }

  private static void put(ObjectNode node, String name, double value) {
    node.put(name, Double.isFinite(value) ? Double.valueOf(value) : null);
  }

  private static ObjectNode putAll(ObjectNode node, String name, Map<String, Double> values) {
    ObjectNode child = node.putObject(name);
    values.forEach((key, value) -> put(child, key, value));
    return child;
  }

  private static double number(JsonNode node, String name) {
    JsonNode value = node.required(name);
    if (!value.isNumber() && !value.isNull()) {
      throw new IllegalArgumentException(name + " is not a number");
    }
    return value.isNull() ? Double.NaN : value.doubleValue();
  }

  private static Map<String, Double> numbers(JsonNode node, String name) {
    JsonNode values = node.required(name);
    Map<String, Double> numbers = new LinkedHashMap<>();
    values.fieldNames().forEachRemaining(key -> numbers.put(key, number(values, key)));
    return numbers;
  }
}
