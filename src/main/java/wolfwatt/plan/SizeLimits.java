package wolfwatt.plan;

import java.util.ArrayList;
import java.util.List;
import wolfwatt.site.Site;
import wolfwatt.site.Uncertainty;

/** How large a problem the planner takes on. */
public final class SizeLimits {
  private static final int STEPS = 2016;
  private static final int GENERATORS = 24;
  private static final int STORES = 8;
  private static final int RENEWABLES = 32;

  /** Points × steps, before coinciding points are merged. */
  private static final int POINTS = 1_000_000;

  /** Distinct scenarios × steps. */
  private static final int SAMPLES = 100_000;

  private SizeLimits() {}

  /** A sentence for each limit that the site is past; none if it can be planned. */
  public static List<String> exceededBy(Site site) {
    return exceededBy(site, site.planning().steps());
  }

  static List<String> exceededBy(Site site, int steps) {
    List<String> excesses = new ArrayList<>();
    check(steps, STEPS, "steps", "; shorten the horizon or lengthen the step", excesses);
    check(site.generators().size(), GENERATORS, "generators", "", excesses);
    check(
        site.stores().size(),
        STORES,
        "stores",
        "; describe those that work as one as one",
        excesses);
    check(
        site.renewables().size(),
        RENEWABLES,
        "renewables",
        "; describe those that work as one as one",
        excesses);
    Uncertainty uncertainty = site.planning().uncertainty();
    if (uncertainty.method() == Uncertainty.Method.MONTE_CARLO) {
      check(
          (long) uncertainty.samples() * steps,
          SAMPLES,
          "samples × steps",
          "; draw fewer samples",
          excesses);
    } else if (uncertainty.scope() == Uncertainty.Scope.HORIZON) {
      long points = Scenarios.points(uncertainty, StepInputs.count(site) * steps, 0).size();
      check(points * steps, POINTS, "sigma points × steps", "; use scope: step", excesses);
    }
    return excesses;
  }

  private static void check(
      long size, int limit, String what, String advice, List<String> excesses) {
    if (size > limit) {
      excesses.add(size + " " + what + " are past the planner's limit of " + limit + advice);
    }
  }
}
