package wolfwatt.plan.igwo;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The lowest cost from the start of each step to the horizon, for each combination and level, if
 * generators had no timers. It guides the {@link Sweep}, and is never above the cost with timers.
 */
final class CostToGo {
  private final @Nullable Curve[][] curves;

  private CostToGo(Stages stages) {
    curves = new Curve[stages.steps()][stages.combinations()];
  }

  /** Empty if the deadline comes first. */
  static Optional<CostToGo> of(Stages stages, double tolerance, Deadline deadline) {
    CostToGo toGo = new CostToGo(stages);
    for (int step = stages.steps() - 1; step >= 0; step--) {
      if (deadline.passed()) {
        return Optional.empty();
      }
      toGo.fill(stages, step, tolerance);
    }
    return Optional.of(toGo);
  }

  private void fill(Stages stages, int step, double tolerance) {
    @Nullable Curve[] next =
        step + 1 < curves.length
            ? afterSwitching(stages, curves[step + 1])
            : new Curve[stages.combinations()];
    for (int combination = 0; combination < next.length; combination++) {
      if (stages.allows(step, combination)) {
        Curve later = next[combination];
        Curve atEnd = later == null ? stages.levels(step) : later.plus(stages.levels(step));
        Curve atStart = atEnd.convolve(stages.byFall(step, combination));
        double fromKwh = step == 0 ? stages.initialKwh() : stages.levels(step - 1).from();
        double toKwh = step == 0 ? stages.initialKwh() : stages.levels(step - 1).to();
        curves[step][combination] = atStart.within(fromKwh, toKwh).simplified(tolerance);
      }
    }
  }

  /** Switching costs add up, so the best next combination can be found one generator at a time. */
  private static @Nullable Curve[] afterSwitching(Stages stages, @Nullable Curve[] next) {
    @Nullable Curve[] best = next.clone();
    for (int bit = 0; bit < stages.bits(); bit++) {
      for (int off = 0; off < best.length; off++) {
        if (!Stages.runs(off, bit)) {
          int on = off | 1 << bit;
          Curve stopped = best[off];
          best[off] = cheaper(stopped, best[on], stages.switchCost(bit, true));
          best[on] = cheaper(best[on], stopped, stages.switchCost(bit, false));
        }
      }
    }
    return best;
  }

  private static @Nullable Curve cheaper(
      @Nullable Curve staying, @Nullable Curve switching, double switchCost) {
    if (switching == null) {
      return staying;
    }
    return staying == null ? switching.shifted(0, switchCost) : staying.min(switching, switchCost);
  }

  /** Null where a lock or hold forbids the combination. */
  @Nullable Curve from(int step, int combination) {
    return curves[step][combination];
  }
}
