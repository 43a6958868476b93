package wolfwatt.sim.hil;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import wolfwatt.sim.Rig;
import wolfwatt.sim.plant.Ledger;

/** A scenario's expectations, followed through one run. */
final class Trial {
  private final Scenario scenario;
  private final Rig rig;
  private final Set<String> real;
  private final List<Referee> referees;

  Trial(Scenario scenario, Rig rig, Set<String> real) {
    this.scenario = scenario;
    this.rig = rig;
    this.real = real;
    referees = scenario.expectations().stream().map(Referee::new).toList();
  }

  /** Judges the present moment, and returns whether there is more to come. */
  boolean observe(DaemonView daemon) {
    Observation seen = new Observation(rig.elapsed(), rig.plant(), daemon, real);
    referees.forEach(referee -> referee.observe(seen));
    return rig.elapsed().compareTo(scenario.duration()) < 0;
  }

  /** One for each expectation, and one that every scenario has. */
  List<Verdict> verdicts() {
    Ledger.Totals totals = rig.plant().totals();
    Verdict limits =
        new Verdict(
            "no limit is broken",
            totals.limitViolations() == 0,
            totals.firstViolations().stream()
                .findFirst()
                .map(first -> totals.limitViolations() + " violations, the first: " + first)
                .orElse("no violation"));
    return Stream.concat(referees.stream().map(Referee::verdict), Stream.of(limits)).toList();
  }
}
