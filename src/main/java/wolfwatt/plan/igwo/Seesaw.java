package wolfwatt.plan.igwo;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import wolfwatt.plan.Model;
import wolfwatt.plan.Schedule;

/**
 * Schedules in which one store discharges while the others charge. That pays where a surplus has
 * nowhere else to go, or where only stores may export. Neither a sweep of all stores as one nor a
 * sweep of one at a time finds it, since both must turn at once.
 */
final class Seesaw {
  private static final int LONGEST_STRETCH = 6;

  /** A share of the horizon's usual cost, just above what the {@link TieBreak} can amount to. */
  private static final double NEGLIGIBLE = 2e-5;

  private final Model model;

  /** The steps in which a store would charge and discharge at once if it could. */
  private final int[] steps;

  private Seesaw(Model model, int[] steps) {
    this.model = model;
    this.steps = steps;
  }

  /** Empty where it cannot pay under the polished schedule's commitment. */
  static Optional<Seesaw> around(Terrain terrain, Polish polish) {
    Model model = terrain.model();
    if (polish.costOfDirections() < NEGLIGIBLE * model.steps() * terrain.scale().stepCost()) {
      return Optional.empty();
    }
    int[] steps = new int[model.steps()];
    int count = 0;
    for (int step = 0; step < steps.length; step++) {
      if (polish.loose().anyGoesBothWays(step)) {
        steps[count++] = step;
      }
    }
    return Optional.of(new Seesaw(model, Arrays.copyOf(steps, count)));
  }

  int size() {
    return steps.length;
  }

  /** Directions for all those steps, with the stores taking turns to discharge. */
  int[][] inTurns(int first) {
    int[][] directions = new int[model.stores()][model.steps()];
    for (int i = 0; i < steps.length; i++) {
      dischargeOnly((first + i) % model.stores(), steps[i], directions);
    }
    return directions;
  }

  /** A schedule's directions in those steps, but drawn by chance for a stretch of them. */
  int[][] redrawn(Schedule schedule, SplittableRandom random) {
    int[][] directions = new int[model.stores()][model.steps()];
    for (int step : steps) {
      int strongest = 0;
      for (int s = 0; s < directions.length; s++) {
        strongest =
            schedule.storesKw()[s][step] > schedule.storesKw()[strongest][step] ? s : strongest;
      }
      for (int s = 0; s < directions.length; s++) {
        double kw = schedule.storesKw()[s][step];
        directions[s][step] = kw > 0 || (kw == 0 && s == strongest) ? 1 : -1;
      }
    }
    int first = random.nextInt(steps.length);
    int end = Math.min(steps.length, first + 1 + random.nextInt(LONGEST_STRETCH));
    for (int i = first; i < end; i++) {
      dischargeOnly(random.nextInt(model.stores()), steps[i], directions);
    }
    return directions;
  }

  private static void dischargeOnly(int store, int step, int[][] directions) {
    for (int s = 0; s < directions.length; s++) {
      directions[s][step] = s == store ? 1 : -1;
    }
  }
}
