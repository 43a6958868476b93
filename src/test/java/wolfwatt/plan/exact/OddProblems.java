package wolfwatt.plan.exact;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Conditions.GeneratorState;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.plan.Conditions.Reserve;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Problems;

/** Tiny problems that mix every feature, and every order of prices and penalties. */
public final class OddProblems {
  private static final int STEPS = 3;

  private final SplittableRandom random;

  private OddProblems(long seed) {
    random = new SplittableRandom(seed);
  }

  public static Problem of(long seed) {
    return new OddProblems(seed).problem();
  }

  private Problem problem() {
    Problem offline =
        Problems.of(
            site(),
            column("load_kw", 0, 12),
            column("pv_kw", 0, 10),
            column("wind_kw", 0, 6),
            column("price", -0.5, 1),
            column(random.nextBoolean() ? "export_price" : "temperature_c", -0.5, 1));
    return random.nextBoolean()
        ? offline
        : new Problem(offline.site(), offline.forecast(), conditions());
  }

  private String site() {
    return """
        name: odd
        planning:
          step: 30m
          weights: {cost: <1|2>, emissions: <0|0.5>}
          penalties: {surplus_per_kwh: <0|0.1|5>, shortfall_per_kwh: <0|0.2|10>}
          uncertainty: {method: <rut|none>, scope: <step|horizon>, sigma: {load: 0.2, pv: 0.2, price: 0.3}}
        grid:
          max_import_kw: <0|4|100>
          max_export_kw: <0|3|100>
          export_from: <any|storage>
          export_premium_per_kwh: <0|0.3>
          peak_charge_per_kw: <0|0.4>
          emissions_kg_per_mwh: {co2: 400}
        renewables:
          - {id: pv, curtailable: <true|false>, cost_per_kwh: <0|0.4>}
          - {id: wind, curtailable: <true|false>, cost_per_kwh: <0|0.1>}
        generators:
          - {id: gen, min_kw: <0|4>, max_kw: 8, cost_per_kwh: 0.3, running_cost_per_hour: <0|0.5>,
             start_cost: <0|0.4>, stop_cost: <0|0.2>, min_up: <0m|1h>, min_down: <0m|45m>,
             initially_on: <true|false>, emissions_kg_per_mwh: {co2: 600}}
        storage:
          - {id: a, min_kwh: 1, max_kwh: 5, capacity_kwh: 6, initial_kwh: <1|3|5>, max_charge_kw: 4, max_discharge_kw: 5,
             charge_efficiency: <1|0.8>, discharge_efficiency: <1|0.9>, cost_per_kwh: <0|0.05>}
          - {id: b, min_kwh: 0, max_kwh: 2, initial_kwh: 1, max_charge_kw: 2, max_discharge_kw: 2,
             charge_efficiency: 0.7, end_value_per_kwh: <0|0.4>}
        """
        .transform(Pattern.compile("<(.*?)>")::matcher)
        .replaceAll(choices -> oneOf(choices.group(1).split("\\|")));
  }

  private Conditions conditions() {
    Map<String, Hold> holds = new HashMap<>();
    for (String id : List.of("gen", "a", "pv")) {
      if (random.nextInt(3) == 0) {
        double powerKw = id.equals("a") ? random.nextDouble(-6, 6) : 3 * random.nextInt(3);
        holds.put(id, new Hold(powerKw, Problems.START.plusSeconds(random.nextInt(5000))));
      }
    }
    return new Conditions(
        Map.of("a", random.nextDouble(0, 6), "b", 1.0),
        Map.of(
            "gen",
            new GeneratorState(random.nextBoolean(), Duration.ofMinutes(20L * random.nextInt(3)))),
        random.nextDouble(0, 5),
        holds,
        new Reserve(4, random.nextDouble(0, 0.5)));
  }

  private String oneOf(String[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String column(String name, double least, double most) {
    return random
        .doubles(STEPS, least, most)
        .mapToObj(value -> " " + value)
        .collect(Collectors.joining("", name, ""));
  }
}
