package wolfwatt.sim.hil;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * One run of a scenario.
 *
 * @param error why it could not be run to its end, in which case it has no verdicts
 * @param took real time
 * @param trace every signal at every moment as CSV, if that was asked for
 */
public record Outcome(
    String scenario,
    Path file,
    List<Verdict> verdicts,
    Optional<String> error,
    Duration took,
    Optional<String> trace) {
  public boolean passed() {
    return error.isEmpty() && failures() == 0;
  }

  long failures() {
    return verdicts.stream().filter(verdict -> !verdict.passed()).count();
  }
}
