package wolfwatt.sim.hil;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wolfwatt.input.Durations;
import wolfwatt.sim.hil.Condition.Finding;

/** Follows one expectation through a run. */
final class Referee {
  private final Expectation expectation;
  private final Function<Observation, Finding> judge;
  private @Nullable Duration holdingSince;
  private @Nullable String firstBreach;
  private @Nullable String lastShown;

  Referee(Expectation expectation) {
    this.expectation = expectation;
    judge = expectation.condition().judge();
  }

  void observe(Observation seen) {
    Duration now = seen.elapsed();
    if (now.compareTo(expectation.after()) < 0 || now.compareTo(expectation.until()) > 0) {
      return;
    }
    Finding finding = judge.apply(seen);
    if (!finding.holds()) {
      holdingSince = null;
    } else if (holdingSince == null) {
      holdingSince = now;
    }
    if (now.compareTo(expectation.after().plus(expectation.within())) >= 0) {
      lastShown = finding.shown();
      if (!finding.holds() && firstBreach == null) {
        firstBreach = "was " + finding.shown() + " at " + Durations.format(now);
      }
    }
  }

  Verdict verdict() {
    if (lastShown == null) {
      return new Verdict(
          expectation.name(), false, "no cycle fell between its deadline and `until`");
    }
    String course =
        holdingSince == null
            ? "not true at the end"
            : took(holdingSince.minus(expectation.after()));
    return firstBreach == null
        ? new Verdict(expectation.name(), true, course + "; last " + lastShown)
        : new Verdict(expectation.name(), false, firstBreach + "; " + course);
  }

  private static String took(Duration span) {
    return span.isZero() ? "true throughout" : "true after " + Durations.format(span);
  }
}
