package wolfwatt.plan.igwo;

import java.util.Optional;
import wolfwatt.plan.Schedule;

/**
 * Every power at its best for a schedule's commitment.
 *
 * @param loose the first programme, in which a store may charge and discharge at once
 * @param strict the last, in which none does
 */
record Polish(Dispatch loose, Dispatch strict) {
  /** How often a store's direction is fixed only where it went both ways, before everywhere. */
  private static final int GENTLE_ROUNDS = 3;

  /** Empty if the deadline came first. */
  static Optional<Polish> of(Terrain terrain, Schedule schedule) {
    return of(terrain, schedule, new int[terrain.model().stores()][terrain.model().steps()]);
  }

  /** The same, with some of the stores' directions fixed from the start. It fixes more in place. */
  static Optional<Polish> of(Terrain terrain, Schedule schedule, int[][] directions) {
    Dispatch loose = new Dispatch(terrain, schedule, directions);
    Dispatch latest = loose;
    for (int round = 1; latest.solve(); round++) {
      if (!fixDirections(latest, schedule, directions, false)) {
        return Optional.of(new Polish(loose, latest));
      }
      if (round == GENTLE_ROUNDS) {
        fixDirections(latest, schedule, directions, true);
      }
      latest = new Dispatch(terrain, schedule, directions);
    }
    return Optional.empty();
  }

  /** The most that any other choice of the stores' directions could save. */
  double costOfDirections() {
    return strict.cost() - loose.cost();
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
