package wolfwatt.study;

import java.time.Instant;
import java.util.List;
import java.util.function.ToDoubleFunction;
import wolfwatt.chart.Chart;
import wolfwatt.chart.Report;
import wolfwatt.chart.Trace;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Problem;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;

/** The report's pictures of the best schedules. */
final class ScheduleSection {
  private ScheduleSection() {}

  static void add(Report report, Comparison comparison) {
    Problem problem = comparison.subject().problem();
    Model model = new Model(problem);
    for (Contender contender : List.of(Contender.IGWO_PAPER, Contender.IGWO)) {
      Run best = comparison.best(contender);
      String title =
          "The best schedule of "
              + contender.label()
              + ": objective "
              + Cells.number(best.objective());
      report.chart(chart(title, model.evaluate(best.schedule()), problem.site()));
    }
  }

  private static Chart chart(String title, Plan plan, Site site) {
    List<Instant> times = plan.steps().stream().map(PlanStep::time).toList();
    Chart chart =
        Chart.overTime(title, "kW", times, site.timezone()).rightUnit("price per kWh").height(240);
    for (int r = 0; r < site.renewables().size(); r++) {
      String id = site.renewables().get(r).id();
      chart.add(
          Trace.stack(id, values(plan, step -> step.renewablesKw().getOrDefault(id, Double.NaN)))
              .colour("renewable", r));
    }
    addSetpoints(chart, plan, site.generators(), "generator");
    addSetpoints(chart, plan, site.stores(), "store");
    return chart
        .add(Trace.stack(Site.GRID, values(plan, PlanStep::gridKw)).colour("grid"))
        .add(Trace.step(Site.LOAD, values(plan, PlanStep::loadKw)).colour("load"))
        .add(
            Trace.step("price", values(plan, PlanStep::buyPerKwh))
                .colour("price")
                .onRightAxis()
                .dashed());
  }

  private static void addSetpoints(
      Chart chart, Plan plan, List<? extends Asset> assets, String kind) {
    for (int i = 0; i < assets.size(); i++) {
      String id = assets.get(i).id();
      chart.add(Trace.stack(id, values(plan, step -> step.setpointKw(id))).colour(kind, i));
    }
  }

  private static double[] values(Plan plan, ToDoubleFunction<PlanStep> quantity) {
    return plan.steps().stream().mapToDouble(quantity).toArray();
  }
}
