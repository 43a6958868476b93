package wolfwatt.config;

import java.time.Duration;
import java.util.List;
import wolfwatt.input.Durations;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.site.Planning;
import wolfwatt.site.Planning.Penalties;
import wolfwatt.site.Planning.Weights;
import wolfwatt.site.Renewable;

/** The {@code planning} section's horizon and objective. */
final class PlanningReader {
  private static final double DEFAULT_PENALTY_PER_KWH = 1000;

  private PlanningReader() {}

  static Duration step(Section planning) {
    Entry key = planning.get("step");
    Duration step =
        key.duration(Duration.ofMinutes(1), Duration.ofHours(6), Duration.ofMinutes(15));
    if (step.toMillis() % 1000 != 0 || Duration.ofDays(1).toMillis() % step.toMillis() != 0) {
      key.reject("step must divide a day evenly, as 5m, 15m, 30m and 1h do");
    }
    return step;
  }

  static Planning read(Section planning, Duration step, List<Renewable> renewables) {
    Entry horizonKey = planning.get("horizon");
    Duration horizon = horizonKey.duration(step, Duration.ofDays(31), Duration.ofHours(24));
    if (horizonKey.isPresent() && horizon.toMillis() % step.toMillis() != 0) {
      horizonKey.reject("horizon must be a whole number of steps of " + Durations.format(step));
    }
    Section penalties = planning.get("penalties").section();
    return new Planning(
        step,
        horizon,
        weights(planning.get("weights").section()),
        new Penalties(
            penalties.get("shortfall_per_kwh").number(Range.NON_NEGATIVE, DEFAULT_PENALTY_PER_KWH),
            penalties.get("surplus_per_kwh").number(Range.NON_NEGATIVE, DEFAULT_PENALTY_PER_KWH)),
        UncertaintyReader.read(planning.get("uncertainty").section(), renewables));
  }

  private static Weights weights(Section keys) {
    Weights weights =
        new Weights(
            keys.get("cost").number(Range.NON_NEGATIVE, 1),
            keys.get("emissions").number(Range.NON_NEGATIVE, 0));
    if (weights.cost() == 0 && weights.emissions() == 0) {
      keys.reject("cost and emissions both weigh 0, which leaves nothing to plan for");
    }
    return weights;
  }
}
