package wolfwatt.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import wolfwatt.Sites;
import wolfwatt.config.SiteFile;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Planning.Weights;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * Whatever it is shown, planned or told, every setpoint is finite and within its asset's limits.
 */
class ControllerPropertyTest {
  private static final double[] ODD = {
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MAX_VALUE,
    -1e11,
    1e11,
    Double.MIN_VALUE,
    0
  };

  private SplittableRandom random;

  @Test
  void noInputBreaksALimit() {
    Set<State> reached = EnumSet.noneOf(State.class);
    for (int seed = 0; seed < 400; seed++) {
      random = new SplittableRandom(seed);
      reached.addAll(runSite("seed " + seed));
    }
    assertThat(reached).containsExactlyInAnyOrder(State.values());
  }

  private Set<State> runSite(String label) {
    SiteFile file = Sites.file(siteYaml());
    Site site = file.site();
    Duration cycle = Duration.ofSeconds(random.nextBoolean() ? 1 : 60);
    Controller controller = new Controller(site, file.control().controllingEvery(cycle));
    Memory memory = Memory.EMPTY;
    Overrides overrides = Overrides.NONE;
    Set<State> reached = EnumSet.noneOf(State.class);
    for (int i = 0; i < 40; i++) {
      overrides = random.nextInt(6) == 0 ? overrides(site) : overrides;
      Snapshot snapshot = snapshot(site, cycle.multipliedBy(i));
      Optional<Plan> plan = random.nextInt(5) == 0 ? Optional.empty() : Optional.of(plan(site));
      Decision decision = controller.step(snapshot, plan, overrides, memory);
      assertWithinLimits(label, site, snapshot, decision);
      assertWithinLimits(label, site, snapshot, controller.park(snapshot, overrides, memory));
      assertTimersKept(label, site, snapshot, memory, decision);
      memory = decision.memory();
      reached.add(decision.state());
    }
    return reached;
  }

  private static void assertWithinLimits(
      String label, Site site, Snapshot snapshot, Decision decision) {
    decision
        .setpointsKw()
        .forEach(
            (id, kw) -> {
              Asset asset = site.asset(id).orElse(null);
              var setpoint = assertThat(kw).as("%s: %s", label, id).isFinite();
              if (asset instanceof Generator generator) {
                setpoint.matches(
                    value ->
                        value == 0 || (value >= generator.minKw() && value <= generator.maxKw()));
              } else if (asset instanceof Store store) {
                double levelKwh = snapshot.asset(id).energyKwh();
                setpoint.isBetween(
                    levelKwh >= store.maxKwh() ? 0 : -store.maxChargeKw(),
                    levelKwh <= store.minKwh() ? 0 : store.maxDischargeKw());
              } else if (asset instanceof Renewable renewable) {
                setpoint.isBetween(0.0, renewable.maxKw());
              } else {
                setpoint.isBetween(0 - site.grid().maxExportKw(), site.grid().maxImportKw());
              }
            });
  }

  private static void assertTimersKept(
      String label, Site site, Snapshot snapshot, Memory before, Decision decision) {
    for (Generator generator : site.generators()) {
      Track was = before.track(generator.id());
      Double kw = decision.setpointsKw().get(generator.id());
      boolean switched = kw != null && was.isCommanded() && (kw > 0) != (was.setpointKw() > 0);
      if (switched && decision.memory().availability(generator.id()) != Availability.FAILED) {
        assertThat(was.timer().lockedFor(generator, snapshot.nanos()))
            .as("%s: %s", label, generator.id())
            .isZero();
      }
    }
  }

  private String siteYaml() {
    StringBuilder yaml = new StringBuilder();
    yaml.append(pick("", "control: {balancing: site}\n", "", ""));
    yaml.append(
        pick(
            "",
            "grid: {max_import_kw: 0, max_export_kw: 0}\n",
            "grid: {max_import_kw: 30, max_export_kw: 5, peak_charge_per_kw: 9}\n",
            "grid: {export_from: storage}\n"));
    String[] extras = {
      "",
      ", ramp_kw_per_s: 0.5",
      ", grid_forming: true",
      ", safe_setpoint_kw: 8",
      ", safe_setpoint_kw: 0"
    };
    yaml.append("generators:\n");
    for (int i = random.nextInt(3); i > 0; i--) {
      yaml.append(
          "- {id: g%d, min_kw: %s, max_kw: 30%s%s}\n"
              .formatted(
                  i,
                  pick("0", "6"),
                  pick("", ", min_up: 5m, min_down: 3m", ", start_delay: 20s"),
                  pick(extras)));
    }
    yaml.append("storage:\n");
    for (int i = random.nextInt(3); i > 0; i--) {
      yaml.append(
          "- {id: s%d, min_kwh: 10, max_kwh: 50, max_charge_kw: %s, max_discharge_kw: 20, charge_efficiency: 0.9%s}\n"
              .formatted(i, pick("0", "25"), pick(extras)));
    }
    yaml.append("renewables:\n");
    for (int i = random.nextInt(3); i > 0; i--) {
      yaml.append(
          "- {id: r%d, curtailable: %s%s}\n"
              .formatted(
                  i,
                  pick("true", "true", "false"),
                  pick("", ", max_kw: 40", ", safe_limit_kw: 5")));
    }
    return yaml.toString();
  }

  private Snapshot snapshot(Site site, Duration elapsed) {
    Map<String, AssetReading> readings = new HashMap<>();
    for (Asset asset : site.assets()) {
      readings.put(
          asset.id(),
          new AssetReading(
              number(),
              number(),
              sometimes(),
              sometimes(),
              sometimes(),
              random.nextInt(4) == 0 ? Optional.of(random.nextBoolean()) : Optional.empty(),
              random.nextInt(30) == 0,
              random.nextInt(30) == 0));
    }
    Snapshot.Peak peak =
        new Snapshot.Peak(number(), number(), Duration.ofSeconds(random.nextInt(900)));
    return new Snapshot(
        Bench.START.plus(elapsed),
        elapsed.toNanos(),
        number(),
        random.nextInt(10) > 0,
        peak,
        readings);
  }

  private Plan plan(Site site) {
    return Bench.plan(
        number(),
        new PlanStep(
            Bench.START,
            numbers(site),
            numbers(site),
            numbers(site),
            numbers(site),
            number(),
            number(),
            number(),
            number(),
            number(),
            number(),
            number()));
  }

  private Overrides overrides(Site site) {
    Map<String, Hold> holds = new HashMap<>();
    numbers(site)
        .forEach(
            (id, kw) ->
                holds.put(id, new Hold(kw, random.nextBoolean() ? Instant.MAX : Instant.MIN)));
    Set<String> out =
        site.assets().stream()
            .map(Asset::id)
            .filter(id -> random.nextInt(6) == 0)
            .collect(Collectors.toSet());
    return new Overrides(
        holds,
        out,
        numbers(site),
        Optional.of(new Weights(number(), number())),
        random.nextInt(8) == 0);
  }

  private Map<String, Double> numbers(Site site) {
    return site.assets().stream()
        .filter(asset -> random.nextInt(5) > 0)
        .collect(Collectors.toMap(Asset::id, asset -> number()));
  }

  private double sometimes() {
    return random.nextBoolean() ? Double.NaN : number();
  }

  private double number() {
    return random.nextInt(12) == 0 ? ODD[random.nextInt(ODD.length)] : random.nextDouble(-40, 60);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
