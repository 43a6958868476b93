package wolfwatt.study;

import java.util.Map;
import wolfwatt.plan.Problem;

/** A problem to compare the algorithms on, with what the paper reports for it, if anything. */
record Case(String name, Problem problem, Map<Contender, Published> published) {
  /** Objectives over the paper's 30 runs; NaN where it gives none. */
  record Published(double best, double mean, double std) {
    static final Published NOTHING = new Published(Double.NaN, Double.NaN, Double.NaN);
  }

  Published published(Contender contender) {
    return published.getOrDefault(contender, Published.NOTHING);
  }
}
