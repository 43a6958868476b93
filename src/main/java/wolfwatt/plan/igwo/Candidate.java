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

  static Candidate of(Terrain terrain, Polish polish) {
    return of(terrain, polish.strict().schedule());
  }

  /** The schedule with its powers at their best, or as it is if time runs out. */
  static Candidate polished(Terrain terrain, Schedule schedule) {
    Candidate given = of(terrain, schedule);
    Optional<Polish> polish = Polish.of(terrain, schedule);
    return polish.isEmpty() ? given : of(terrain, polish.get()).orBetter(given);
  }

  /** The other only if it is better. */
  Candidate orBetter(Candidate other) {
    return other.score < score ? other : this;
  }
}
