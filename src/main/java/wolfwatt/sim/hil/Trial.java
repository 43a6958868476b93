package wolfwatt.sim.hil;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import wolfwatt.sim.Rig;
import wolfwatt.sim.plant.Ledger;

/** A scenario's expectations, followed through one run. */
final class Trial {
  private final Scenario scenario;
  private final Set<String> real;
  private final List<Referee> referees;
  private final Optional<Trace> trace;
  private final long startNanos = System.nanoTime();

  Trial(Scenario scenario, Set<String> real, boolean traced) {
    this.scenario = scenario;
    this.real = real;
    referees = scenario.expectations().stream().map(Referee::new).toList();
    trace = traced ? Optional.of(new Trace(scenario.file().site())) : Optional.empty();
  }

  /** Judges the present moment, and returns whether there is more to come. */
  boolean observe(Rig rig, DaemonView daemon) {
    Observation seen = new Observation(rig.elapsed(), rig.plant(), daemon, real);
    referees.forEach(referee -> referee.observe(seen));
    trace.ifPresent(rows -> rows.observe(seen));
    return rig.elapsed().compareTo(scenario.duration()) < 0;
  }

  /** A verdict for each expectation, and one that every scenario has. */
  Outcome finished(Ledger.Totals totals) {
    Verdict limits =
        new Verdict(
            "no limit is broken",
            totals.limitViolations() == 0,
            totals.firstViolations().stream()
                .findFirst()
                .map(first -> totals.limitViolations() + " violations, the first: " + first)
                .orElse("no violation"));
    return outcome(
        Stream.concat(referees.stream().map(Referee::verdict), Stream.of(limits)).toList(),
        Optional.empty());
  }

  Outcome abandoned(String why) {
    return outcome(List.of(), Optional.of(why));
  }

  private Outcome outcome(List<Verdict> verdicts, Optional<String> error) {
    return new Outcome(
        scenario.name(),
        scenario.path(),
        verdicts,
        error,
        Duration.ofNanos(System.nanoTime() - startNanos),
        trace.map(Trace::csv));
  }
}
