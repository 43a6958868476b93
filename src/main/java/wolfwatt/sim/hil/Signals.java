package wolfwatt.sim.hil;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import wolfwatt.control.State;
import wolfwatt.field.Role;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** The signals that a site offers, by name. */
final class Signals {
  /** A store counts as idle below this share of its rating. */
  private static final double IDLE_SHARE = 0.02;

  private static final List<String> STATES =
      Stream.concat(
              Arrays.stream(State.values()).map(State::key), Stream.of(RemoteDaemon.UNREACHABLE))
          .toList();

  private final Map<String, Signal> byName = new LinkedHashMap<>();

  private Signals() {}

  static Map<String, Signal> of(Site site) {
    Signals signals = new Signals();
    signals.addPlant(site);
    signals.addDaemon();
    return signals.byName;
  }

  private void addPlant(Site site) {
    roles(Site.GRID, Role.POWER_KW, Role.SETPOINT_KW);
    roles(Site.LOAD, Role.POWER_KW);
    level("load.unserved_kw", seen -> seen.plant().unservedKw());
    for (Generator generator : site.generators()) {
      roles(generator.id(), Role.POWER_KW, Role.SETPOINT_KW, Role.RUNNING);
    }
    for (Store store : site.stores()) {
      roles(store.id(), Role.POWER_KW, Role.SETPOINT_KW, Role.ENERGY_KWH);
      level(
          store.id() + ".soc_percent",
          seen -> 100 * seen.value(store.id(), Role.ENERGY_KWH) / store.capacityKwh());
      byName.put(store.id() + ".reversals", new Signal.Quantity(() -> new Reversals(store)));
    }
    for (Renewable renewable : site.renewables()) {
      roles(renewable.id(), Role.POWER_KW, Role.LIMIT_KW);
    }
    for (Asset asset : site.assets()) {
      String id = asset.id();
      count(
          id + ".writes", seen -> seen.real().contains(id) ? Double.NaN : seen.plant().writes(id));
    }
  }

  private void addDaemon() {
    byName.put("daemon.state", new Signal.Words(STATES, seen -> List.of(seen.daemon().state())));
    byName.put("daemon.alarms", new Signal.Words(List.of("none"), seen -> seen.daemon().alarms()));
    count("daemon.plans", seen -> seen.daemon().plans());
    // A plan counts its shortfall as import.
    level(
        "plan.import_kw",
        seen -> seen.daemon().highestPlanned(step -> step.gridKw() - step.shortfallKw()));
    level("plan.shortfall_kw", seen -> seen.daemon().highestPlanned(PlanStep::shortfallKw));
    level("plan.surplus_kw", seen -> seen.daemon().highestPlanned(PlanStep::surplusKw));
  }

  private void roles(String asset, Role... roles) {
    for (Role role : roles) {
      level(asset + "." + role.key(), seen -> seen.value(asset, role));
    }
  }

  private void level(String name, ToDoubleFunction<Observation> read) {
    byName.put(name, new Signal.Quantity(() -> read));
  }

  private void count(String name, ToDoubleFunction<Observation> total) {
    byName.put(name, new Signal.Quantity(() -> new Growth(total)));
  }

  /** How far a total has grown. */
  private static final class Growth implements ToDoubleFunction<Observation> {
    private final ToDoubleFunction<Observation> total;
    private double first = Double.NaN;

    Growth(ToDoubleFunction<Observation> total) {
      this.total = total;
    }

    @Override
    public double applyAsDouble(Observation seen) {
      double now = total.applyAsDouble(seen);
      first = Double.isNaN(first) ? now : first;
      return now - first;
    }
  }

  /** How often a store has gone from charging to discharging, or back. */
  private static final class Reversals implements ToDoubleFunction<Observation> {
    private final Store store;
    private double direction;
    private int count;

    Reversals(Store store) {
      this.store = store;
    }

    @Override
    public double applyAsDouble(Observation seen) {
      double kw = seen.value(store.id(), Role.POWER_KW);
      if (Math.abs(kw) > IDLE_SHARE * Math.max(store.maxChargeKw(), store.maxDischargeKw())) {
        count += kw * direction < 0 ? 1 : 0;
        direction = Math.signum(kw);
      }
      return count;
    }
  }
}
