package wolfwatt.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import wolfwatt.site.Generator;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * The plant's state at the horizon's start, and what live operation asks of the plan.
 *
 * @param levelsKwh every store's level, by id
 * @param generators every generator's state, by id
 * @param freePeakKw the import up to which no further peak charge is due
 * @param holds generators, stores and renewables whose power is not the planner's to choose, by id
 */
public record Conditions(
    Map<String, Double> levelsKwh,
    Map<String, GeneratorState> generators,
    double freePeakKw,
    Map<String, Hold> holds,
    Reserve reserve) {

  /** Whether a generator runs, and for how much longer its timer keeps it that way. */
  public record GeneratorState(boolean on, Duration lockedFor) {}

  /**
   * A power that an asset keeps in every step that starts before {@code until}. It overrules
   * timers, but not a store's band. For a renewable it is a ceiling. An asset that is out of
   * service is held at 0 kW until {@link Instant#MAX}.
   */
  public record Hold(double powerKw, Instant until) {}

  /**
   * A soft floor under all stores together. Each kWh below it at a step's end adds to the penalty.
   */
  public record Reserve(double energyKwh, double penaltyPerKwhHour) {
    public static final Reserve NONE = new Reserve(0, 0);
  }

  public Conditions {
    levelsKwh = Map.copyOf(levelsKwh);
    generators = Map.copyOf(generators);
    holds = Map.copyOf(holds);
  }

  /** The state written in the site file, which has already outlasted every timer. */
  public static Conditions initial(Site site) {
    Map<String, Double> levelsKwh = new HashMap<>();
    for (Store store : site.stores()) {
      levelsKwh.put(store.id(), store.initialKwh());
    }
    Map<String, GeneratorState> generators = new HashMap<>();
    for (Generator generator : site.generators()) {
      generators.put(generator.id(), new GeneratorState(generator.initiallyOn(), Duration.ZERO));
    }
    return new Conditions(
        levelsKwh, generators, site.grid().initialPeakKw(), Map.of(), Reserve.NONE);
  }
}
