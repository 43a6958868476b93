package wolfwatt.plan.igwo;

import static wolfwatt.plan.igwo.LinearProgramme.NO_ROW;

import wolfwatt.plan.Model;

/**
 * Numbers the equations of a {@link Dispatch}, step by step, leaving out those it needs none of.
 */
final class Rows {
  private final int steps;
  private final int stores;
  private final int discharge;
  private final int peak;
  private final int reserve;
  private final int perStep;

  Rows(Terrain terrain) {
    Model model = terrain.model();
    steps = model.steps();
    stores = model.stores();
    int next = stores + 1;
    discharge = terrain.curves().get(0).fullDischargeKw() > 0 ? next : NO_ROW;
    next += discharge == NO_ROW ? 0 : 2;
    peak = model.peakCostPerKw() > 0 ? next : NO_ROW;
    next += peak == NO_ROW ? 0 : 2;
    reserve = model.reservePenalty(0) > 0 ? next : NO_ROW;
    perStep = next + (reserve == NO_ROW ? 0 : 1);
  }

  int count() {
    return steps * perStep;
  }

  /** A store's level follows from the one before. */
  int level(int store, int step) {
    return row(step, store);
  }

  /** The powers add up to the supply. */
  int supply(int step) {
    return row(step, stores);
  }

  /** The discharging powers add up to the discharge. */
  int discharge(int step) {
    return row(step, discharge);
  }

  /** Supply less discharge is what may not be sold. */
  int unsellable(int step) {
    return discharge == NO_ROW ? NO_ROW : row(step, discharge + 1);
  }

  /** The import is within the peak. */
  int peak(int step) {
    return row(step, peak);
  }

  /** The peak is that of the step before. */
  int samePeak(int step) {
    return peak == NO_ROW || step == 0 ? NO_ROW : row(step, peak + 1);
  }

  /** The levels and what they lack add up to the reserve. */
  int reserve(int step) {
    return row(step, reserve);
  }

  private int row(int step, int offset) {
    return offset == NO_ROW || step == steps ? NO_ROW : step * perStep + offset;
  }
}
