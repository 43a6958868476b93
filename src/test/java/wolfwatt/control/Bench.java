package wolfwatt.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import wolfwatt.Sites;
import wolfwatt.config.SiteFile;
import wolfwatt.plan.Conditions;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Score;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** A controller in a loop with a bare plant, one cycle at a time. Tests reach in and disturb it. */
final class Bench {
  static final Instant START = Instant.parse("2026-05-04T10:00:00Z");

  final Site site;
  final Map<String, Double> powersKw = new HashMap<>();
  final Map<String, Double> levelsKwh = new HashMap<>();
  final Map<String, Double> weatherKw = new HashMap<>();
  final Map<String, Double> gains = new HashMap<>();
  final Set<String> stuck = new HashSet<>();
  final Map<String, UnaryOperator<AssetReading>> gauges = new HashMap<>();
  DoubleUnaryOperator gridGauge = kw -> kw;
  double loadKw;
  int gridLagCycles;
  int assetLagCycles;
  boolean connected = true;
  Snapshot.Peak peak = new Snapshot.Peak(0, 0, Duration.ofMinutes(15));
  Optional<Plan> plan = Optional.empty();
  Overrides overrides = Overrides.NONE;
  Memory memory = Memory.EMPTY;
  Decision decision;

  private final Controller controller;
  private final List<Double> pastGridKw = new ArrayList<>();
  private final List<Map<String, Double>> pastPowersKw = new ArrayList<>();
  private final Map<String, Integer> startingFor = new HashMap<>();
  private long seconds;

  /** The site runs in control mode, at a cycle of 1 s. */
  Bench(String yaml) {
    SiteFile file = Sites.file(yaml);
    site = file.site();
    controller = new Controller(site, file.control().controllingEvery(Duration.ofSeconds(1)));
    site.assets().forEach(asset -> powersKw.put(asset.id(), 0.0));
    site.stores().forEach(store -> levelsKwh.put(store.id(), store.initialKwh()));
  }

  static PlanStep step(Instant time, double gridKw, double price, Map<String, Double> setpointsKw) {
    return new PlanStep(
        time, setpointsKw, Map.of(), Map.of(), Map.of(), 0, gridKw, 0, 0, 0, price, price);
  }

  static Plan plan(double peakKw, PlanStep... steps) {
    return new Plan(
        Duration.ofHours(1),
        List.of(steps),
        new Score(0, 0, 0, 0, 0, Map.of(), List.of()),
        peakKw,
        Optional.empty());
  }

  /** Gives it an hour's plan, and the load that makes that plan come true. */
  Bench planned(double gridKw, Map<String, Double> setpointsKw) {
    plan = Optional.of(plan(0, step(START, gridKw, 0.2, setpointsKw)));
    loadKw = gridKw + setpointsKw.values().stream().mapToDouble(kw -> kw).sum();
    return this;
  }

  Bench run(int cycles) {
    for (int i = 0; i < cycles; i++) {
      decision = controller.step(snapshot(), plan, overrides, memory);
      memory = decision.memory();
      site.assets().forEach(this::respond);
      seconds++;
    }
    return this;
  }

  /** The values of something after each of the next cycles. */
  List<Double> trace(int cycles, Supplier<Double> value) {
    List<Double> values = new ArrayList<>();
    for (int i = 0; i < cycles; i++) {
      run(1);
      values.add(value.get());
    }
    return values;
  }

  Decision park() {
    return controller.park(snapshot(), overrides, memory);
  }

  Conditions conditions() {
    return controller.conditions(snapshot(), overrides, memory);
  }

  double gridKw() {
    return loadKw - powersKw.values().stream().mapToDouble(kw -> kw).sum();
  }

  Double setpoint(String id) {
    return decision.setpointsKw().get(id);
  }

  List<String> alarms() {
    return decision.alarms().stream().map(Alarm::id).toList();
  }

  private Snapshot snapshot() {
    pastGridKw.add(gridKw());
    pastPowersKw.add(Map.copyOf(powersKw));
    Map<String, AssetReading> readings = new HashMap<>();
    ago(pastPowersKw, assetLagCycles)
        .forEach(
            (id, kw) ->
                readings.put(
                    id,
                    gauges
                        .getOrDefault(id, reading -> reading)
                        .apply(AssetReading.ofStore(kw, levelsKwh.getOrDefault(id, Double.NaN)))));
    return new Snapshot(
        START.plusSeconds(seconds),
        seconds * 1_000_000_000,
        gridGauge.applyAsDouble(ago(pastGridKw, gridLagCycles)),
        connected,
        peak,
        readings);
  }

  private void respond(Asset asset) {
    String id = asset.id();
    Double setpointKw = decision.write() ? setpoint(id) : null;
    if (asset instanceof Renewable) {
      powersKw.put(
          id,
          Math.min(
              weatherKw.getOrDefault(id, 0.0), setpointKw == null ? Double.MAX_VALUE : setpointKw));
    } else if (setpointKw != null && !stuck.contains(id)) {
      boolean starting =
          asset instanceof Generator generator
              && setpointKw > 0
              && powersKw.get(id) == 0
              && startingFor.merge(id, 1, Integer::sum)
                  <= generator.response().startDelay().toSeconds();
      powersKw.put(id, starting ? 0 : setpointKw * gains.getOrDefault(id, 1.0));
    }
    if (asset instanceof Store) {
      levelsKwh.merge(id, -powersKw.get(id) / 3600, Double::sum);
    }
  }

  private static <T> T ago(List<T> past, int cycles) {
    return past.get(Math.max(0, past.size() - 1 - cycles));
  }
}
