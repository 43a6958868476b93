package wolfwatt.plan.igwo;

import java.util.Optional;
import wolfwatt.plan.Schedule;

/**
 * A schedule that keeps the hard limits.
 *
 * @param score its objective with the {@link TieBreak}
 */
record Candidate(Schedule schedule, double score) {
  static Candidate of(Terrain terrain, Schedule schedule) {
    return new Candidate(
        schedule, terrain.model().objective(schedule) + terrain.tieBreak().cost(schedule));
  }

  /** The schedule with its powers at their best, or as it is if time runs out. */
  static Candidate polished(Terrain terrain, Schedule schedule) {
    Candidate given = of(terrain, schedule);
    Optional<Dispatch> dispatch = Polish.of(terrain, schedule);
    return dispatch.isEmpty() ? given : of(terrain, dispatch.get().schedule()).orBetter(given);
  }

  /** The other only if it is better. */
  Candidate orBetter(Candidate other) {
    return other.score < score ? other : this;
  }
}
