package wolfwatt.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import wolfwatt.plan.Plan;
import wolfwatt.plan.PlanStep;
import wolfwatt.series.Columns;
import wolfwatt.site.Asset;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** One quantity of a plan, under the name that it has in a table or schedule. */
record PlanColumn(String name, int decimals, ToDoubleFunction<PlanStep> value) {
  /** The setpoints, with the grid exchange that they are expected to leave. */
  static List<PlanColumn> schedule(Site site) {
    List<PlanColumn> columns = new ArrayList<>();
    Stream.<Asset>concat(site.generators().stream(), site.stores().stream())
        .forEach(asset -> columns.add(power(asset.id(), step -> step.setpointKw(asset.id()))));
    columns.add(power(Site.GRID, PlanStep::gridKw));
    return columns;
  }

  /** The renewables after curtailment, the load and the stores' levels. */
  static List<PlanColumn> outlook(Site site) {
    List<PlanColumn> columns = new ArrayList<>();
    for (Renewable renewable : site.renewables()) {
      columns.add(power(renewable.id(), entry(PlanStep::renewablesKw, renewable)));
    }
    columns.add(power(Site.LOAD, PlanStep::loadKw));
    for (Store store : site.stores()) {
      columns.add(new PlanColumn(store.id() + "_kwh", 2, entry(PlanStep::energyKwh, store)));
    }
    return columns;
  }

  private static PlanColumn power(String id, ToDoubleFunction<PlanStep> value) {
    return new PlanColumn(Columns.powerKw(id), 2, value);
  }

  private static ToDoubleFunction<PlanStep> entry(
      Function<PlanStep, Map<String, Double>> byId, Asset asset) {
    return step -> byId.apply(step).getOrDefault(asset.id(), Double.NaN);
  }

  double[] values(Plan plan) {
    return plan.steps().stream().mapToDouble(value).toArray();
  }
}
