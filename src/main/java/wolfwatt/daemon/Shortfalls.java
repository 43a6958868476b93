package wolfwatt.daemon;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import wolfwatt.control.Alarm;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Site;

/** Tells the operator when a plan cannot serve the load. */
final class Shortfalls {
  /**
   * Less than this share of the load comes from an outer scenario, not from the forecast itself.
   */
  private static final double NOTABLE_SHARE = 0.02;

  private Shortfalls() {}

  static Optional<Alarm> alarm(Plan plan, Site site) {
    List<PlanStep> steps =
        plan.steps().stream()
            .filter(
                step ->
                    step.shortfallKw()
                        > Math.max(NOTABLE_SHARE * step.loadKw(), step.netLoadStdKw() / 2) + 1e-6)
            .toList();
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    String cause =
        String.format(
            Locale.ROOT,
            "the plan cannot serve all the load: up to %.1f kW will be short, from %tF %<tR",
            steps.stream().mapToDouble(PlanStep::shortfallKw).max().orElseThrow(),
            steps.get(0).time().atZone(site.timezone()));
    return Optional.of(new Alarm(Alarm.Kind.SHORTFALL_PLANNED, "", cause));
  }
}
