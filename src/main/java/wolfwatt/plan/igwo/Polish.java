package wolfwatt.plan.igwo;

import java.util.Optional;
import wolfwatt.plan.Schedule;

/** Sets every power at its best for a schedule's commitment. */
final class Polish {
  /** How often a store's direction is fixed only where it went both ways, before everywhere. */
  private static final int GENTLE_ROUNDS = 3;

  private Polish() {}

  /** The solved programme; empty if the deadline came first. */
  static Optional<Dispatch> of(Terrain terrain, Schedule schedule) {
    return of(terrain, schedule, new int[terrain.model().stores()][terrain.model().steps()]);
  }

  /** The same, with some of the stores' directions fixed from the start. It fixes more in place. */
  static Optional<Dispatch> of(Terrain terrain, Schedule schedule, int[][] directions) {
    for (int round = 1; !terrain.deadline().passed(); round++) {
      Dispatch dispatch = new Dispatch(terrain, schedule, directions);
      if (!dispatch.solve()) {
        return Optional.empty();
      }
      if (!fixDirections(dispatch, schedule, directions, false)) {
        return Optional.of(dispatch);
      }
      if (round == GENTLE_ROUNDS) {
        fixDirections(dispatch, schedule, directions, true);
      }
    }
    return Optional.empty();
  }

  /** A linear programme burns a surplus by charging and discharging at once, unless stopped. */
  private static boolean fixDirections(
      Dispatch dispatch, Schedule schedule, int[][] directions, boolean everywhere) {
    boolean fixed = false;
    for (int s = 0; s < directions.length; s++) {
      for (int step = 0; step < directions[s].length; step++) {
        if (directions[s][step] == 0 && (everywhere || dispatch.goesBothWays(s, step))) {
          double givenKw = schedule.storesKw()[s][step];
          directions[s][step] =
              (Math.abs(givenKw) > 1e-9 ? givenKw : dispatch.storeKw(s, step)) > 0 ? 1 : -1;
          fixed = true;
        }
      }
    }
    return fixed;
  }
}
