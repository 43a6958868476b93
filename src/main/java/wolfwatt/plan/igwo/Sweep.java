package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The best commitment and levels for some {@link Stages}. It goes forward with exact timers. Each
 * state of the timers carries its cost so far as a curve of the level, so levels need no grid, and
 * the states that promise least are dropped.
 */
final class Sweep {
  /** The timers of so many generators fit one {@code long}. */
  static final int MOST_GENERATORS = 5;

  private static final int LOCK_BITS = 11;
  private static final int LOCK_MASK = (1 << LOCK_BITS) - 1;
  private static final int SCOUTING_WIDTH = 4;

  /** A way through all steps. */
  @SuppressWarnings("ArrayRecordComponent") // Read once.
  record Route(int[] combinations, double[] fallsKwh, double cost) {}

  /**
   * What a sweep found.
   *
   * @param route empty if none costs less than the cutoff
   * @param bound no route costs less, but for the tolerance in each step
   */
  record Outcome(Optional<Route> route, double bound) {}

  private final Stages stages;
  private final CostToGo toGo;
  private final double tolerance;
  private final Deadline deadline;
  private double lowestDropped;

  private Sweep(Stages stages, CostToGo toGo, double tolerance, Deadline deadline) {
    this.stages = stages;
    this.toGo = toGo;
    this.tolerance = tolerance;
    this.deadline = deadline;
  }

  /** Keeps up to {@code width} states in each step, and none that must cost the cutoff or more. */
  static Outcome run(Stages stages, int width, double cutoff, double tolerance, Deadline deadline) {
    Optional<CostToGo> toGo = CostToGo.of(stages, tolerance, deadline);
    if (toGo.isEmpty()) {
      return new Outcome(Optional.empty(), Double.NEGATIVE_INFINITY);
    }
    // A narrow pass often proves itself best, and otherwise gives the wide one a tight cutoff.
    Sweep sweep = new Sweep(stages, toGo.get(), tolerance, deadline);
    Outcome scouted = sweep.pass(SCOUTING_WIDTH, cutoff);
    double toBeat = scouted.route().isPresent() ? scouted.route().get().cost() : cutoff;
    if (scouted.bound() >= toBeat) {
      return scouted;
    }
    Outcome wide = sweep.pass(width, toBeat);
    return new Outcome(
        wide.route().isPresent() ? wide.route() : scouted.route(),
        Math.max(scouted.bound(), wide.bound()));
  }

  private Outcome pass(int width, double cutoff) {
    lowestDropped = cutoff;
    List<State> states =
        List.of(new State(stages.initialCombination(), 0, Curve.point(stages.initialKwh(), 0)));
    for (int step = 0; step < stages.steps() && !states.isEmpty(); step++) {
      if (deadline.passed()) {
        return new Outcome(Optional.empty(), Double.NEGATIVE_INFINITY);
      }
      states = advance(states, step, width, cutoff);
    }
    if (states.isEmpty()) {
      return new Outcome(Optional.empty(), lowestDropped);
    }
    State best = states.get(0);
    return new Outcome(Optional.of(retrace(best)), Math.min(lowestDropped, best.promise));
  }

  private List<State> advance(List<State> states, int step, int width, double cutoff) {
    Map<Long, State> reached = new LinkedHashMap<>();
    for (State state : states) {
      branch(state, step, cutoff, reached);
    }
    List<State> kept = new ArrayList<>(reached.values());
    Collections.sort(kept);
    if (kept.size() > width) {
      lowestDropped = Math.min(lowestDropped, kept.get(width).promise);
      kept = kept.subList(0, width);
    }
    for (State state : kept) {
      state.soFar = arrive(state, step);
    }
    return kept;
  }

  private void branch(State state, int step, double cutoff, Map<Long, State> reached) {
    int locked = 0;
    for (int bit = 0; bit < stages.bits(); bit++) {
      locked |= lock(state.locks, bit) > 0 ? 1 << bit : 0;
    }
    for (int combination = 0; combination < stages.combinations(); combination++) {
      Curve ahead = toGo.from(step, combination);
      if (ahead == null || ((combination ^ state.combination) & locked) != 0) {
        continue;
      }
      double promise =
          state.soFar.lowestSum(ahead) + stages.switchCost(state.combination, combination);
      if (promise < cutoff) {
        long locks = locksAfter(state, combination, step);
        State next = new State(combination, locks, state.soFar);
        State known = reached.putIfAbsent(locks << MOST_GENERATORS | combination, next);
        (known == null ? next : known).follow(state, promise);
      }
    }
  }

  /** For how many more steps each generator must stay as it is. */
  private long locksAfter(State state, int combination, int step) {
    long locks = 0;
    for (int bit = 0; bit < stages.bits(); bit++) {
      boolean switches = Stages.runs(combination ^ state.combination, bit);
      int bound =
          switches
              ? stages.commitment(bit).minSteps(Stages.runs(combination, bit))
              : lock(state.locks, bit);
      locks |= (long) Math.max(0, Math.min(bound, stages.steps() - step) - 1) << (bit * LOCK_BITS);
    }
    return locks;
  }

  private static int lock(long locks, int bit) {
    return (int) (locks >> (bit * LOCK_BITS)) & LOCK_MASK;
  }

  private Curve arrive(State state, int step) {
    State first = state.parents.get(0);
    double firstSwitch = stages.switchCost(first.combination, state.combination);
    Curve atStart = first.soFar;
    for (int i = 1; i < state.parents.size(); i++) {
      State parent = state.parents.get(i);
      atStart =
          atStart.min(
              parent.soFar, stages.switchCost(parent.combination, state.combination) - firstSwitch);
    }
    Curve byRise = stages.byFall(step, state.combination).mirrored().shifted(0, firstSwitch);
    return atStart.convolve(byRise).plus(stages.levels(step)).simplified(tolerance);
  }

  private Route retrace(State last) {
    int[] combinations = new int[stages.steps()];
    double[] fallsKwh = new double[stages.steps()];
    State state = last;
    double levelKwh = last.soFar.lowestX();
    for (int step = stages.steps() - 1; step >= 0; step--) {
      combinations[step] = state.combination;
      Curve byStart = stages.byFall(step, state.combination).shifted(levelKwh, 0);
      double lowest = Double.POSITIVE_INFINITY;
      for (State parent : state.parents) {
        double cost =
            byStart.lowestSum(parent.soFar)
                + stages.switchCost(parent.combination, combinations[step]);
        if (cost < lowest) {
          lowest = cost;
          state = parent;
        }
      }
      double startKwh = byStart.plus(state.soFar).lowestX();
      fallsKwh[step] = startKwh - levelKwh;
      levelKwh = startKwh;
    }
    return new Route(combinations, fallsKwh, last.promise);
  }

  /** Which generators run in a step, and for how long after it each is locked. */
  private static final class State implements Comparable<State> {
    final int combination;
    final long locks;
    final List<State> parents = new ArrayList<>(2);

    /** The lowest cost of a whole route through here, if timers ended here. */
    double promise = Double.POSITIVE_INFINITY;

    /** By the level at the step's end. It is worked out only once the state is kept. */
    Curve soFar;

    State(int combination, long locks, Curve soFar) {
      this.combination = combination;
      this.locks = locks;
      this.soFar = soFar;
    }

    void follow(State parent, double promised) {
      parents.add(parent);
      promise = Math.min(promise, promised);
    }

    @Override
    public int compareTo(State other) {
      return Double.compare(promise, other.promise);
    }
  }
}
