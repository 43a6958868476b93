package wolfwatt.plan;

import java.time.Duration;
import wolfwatt.plan.Conditions.GeneratorState;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.site.Generator;

/**
 * What a generator may do, in whole steps. Its lock and hold settle its first {@code forcedSteps}
 * steps; after those it may switch at once.
 *
 * @param heldSteps in how many of the forced steps its power is {@code heldKw}
 */
public record Commitment(
    Generator generator,
    boolean initiallyOn,
    int minUpSteps,
    int minDownSteps,
    boolean forcedOn,
    int forcedSteps,
    int heldSteps,
    double heldKw) {
  /** A running generator gives at least a watt, so that its power always shows its state. */
  private static final double LEAST_RUNNING_KW = 0.001;

  static Commitment of(Generator generator, Problem problem) {
    Forecast forecast = problem.forecast();
    GeneratorState state =
        problem
            .conditions()
            .generators()
            .getOrDefault(
                generator.id(), new GeneratorState(generator.initiallyOn(), Duration.ZERO));
    int minUp = Math.max(1, forecast.stepsCovering(generator.minUp()));
    int minDown = Math.max(1, forecast.stepsCovering(generator.minDown()));
    int locked = forecast.stepsCovering(state.lockedFor());
    Hold hold = problem.conditions().holds().get(generator.id());
    int held = hold == null ? 0 : forecast.stepsBefore(hold.until());
    if (hold == null || held == 0) {
      return new Commitment(generator, state.on(), minUp, minDown, state.on(), locked, 0, 0);
    }
    boolean on = isOn(hold.powerKw());
    int timer = on == state.on() ? locked : on ? minUp : minDown;
    double heldKw =
        on ? Math.max(generator.minKw(), Math.min(generator.maxKw(), hold.powerKw())) : 0;
    return new Commitment(
        generator, state.on(), minUp, minDown, on, Math.max(held, timer), held, heldKw);
  }

  /** Whether a generator with this output counts as running. */
  public static boolean isOn(double powerKw) {
    return powerKw > LEAST_RUNNING_KW / 2;
  }

  public boolean allows(int step, boolean on) {
    return step >= forcedSteps || on == forcedOn;
  }

  /** The lowest output while running. */
  public double minKw(int step) {
    return step < heldSteps ? heldKw : Math.max(generator.minKw(), LEAST_RUNNING_KW);
  }

  /** The highest output while running. */
  public double maxKw(int step) {
    return step < heldSteps ? heldKw : Math.max(generator.maxKw(), LEAST_RUNNING_KW);
  }

  /** For how many steps a switch binds it, counting the step of the switch. */
  public int minSteps(boolean on) {
    return on ? minUpSteps : minDownSteps;
  }
}
