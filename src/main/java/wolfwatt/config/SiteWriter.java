package wolfwatt.config;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.TreeMap;
import wolfwatt.input.Durations;
import wolfwatt.site.Emissions;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Planning;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;
import wolfwatt.site.Uncertainty;

/**
 * Writes the keys that a plan depends on as a site file, in the JSON form of YAML. No connection,
 * and so no secret, is among them.
 */
public final class SiteWriter {
  private SiteWriter() {}

  public static ObjectNode write(Site site) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("name", site.name())
            .put("timezone", site.timezone().getId());
    planning(root.putObject("planning"), site.planning());
    grid(root.putObject("grid"), site.grid());
    site.renewables()
        .forEach(asset -> renewable(root.withArrayProperty("renewables").addObject(), asset));
    site.generators()
        .forEach(asset -> generator(root.withArrayProperty("generators").addObject(), asset));
    site.stores().forEach(asset -> store(root.withArrayProperty("storage").addObject(), asset));
    return root;
  }

  private static void planning(ObjectNode node, Planning planning) {
    node.put("step", Durations.format(planning.step()))
        .put("horizon", Durations.format(planning.step().multipliedBy(planning.steps())));
    node.putObject("weights")
        .put("cost", planning.weights().cost())
        .put("emissions", planning.weights().emissions());
    node.putObject("penalties")
        .put("shortfall_per_kwh", planning.penalties().shortfallPerKwh())
        .put("surplus_per_kwh", planning.penalties().surplusPerKwh());
    Uncertainty uncertainty = planning.uncertainty();
    ObjectNode keys =
        node.putObject("uncertainty")
            .put("method", uncertainty.method().name())
            .put("scope", uncertainty.scope().name())
            .put("w0", uncertainty.w0())
            .put("samples", uncertainty.samples());
    uncertainty
        .sigma()
        .ifPresent(sigma -> new TreeMap<>(sigma).forEach(keys.putObject("sigma")::put));
    for (List<Double> row : uncertainty.correlation()) {
      ArrayNode cells = keys.withArrayProperty("correlation").addArray();
      row.forEach(cells::add);
    }
  }

  private static void grid(ObjectNode node, Grid grid) {
    putLimit(node, "max_import_kw", grid.maxImportKw());
    putLimit(node, "max_export_kw", grid.maxExportKw());
    node.put("export_from", grid.exportFrom().name())
        .put("export_tax", grid.exportTax())
        .put("export_premium_per_kwh", grid.exportPremiumPerKwh())
        .put("import_fee_per_kwh", grid.importFeePerKwh())
        .put("peak_charge_per_kw", grid.peakChargePerKw())
        .put("initial_peak_kw", grid.initialPeakKw())
        .put("peak_window", Durations.format(grid.peakWindow()));
    putEmissions(node, grid.emissions());
  }

  private static void renewable(ObjectNode node, Renewable renewable) {
    node.put("id", renewable.id())
        .put("curtailable", renewable.curtailable())
        .put("cost_per_kwh", renewable.costPerKwh());
    putLimit(node, "max_kw", renewable.maxKw());
  }

  private static void generator(ObjectNode node, Generator generator) {
    node.put("id", generator.id())
        .put("min_kw", generator.minKw())
        .put("max_kw", generator.maxKw())
        .put("cost_per_kwh", generator.costPerKwh())
        .put("running_cost_per_hour", generator.runningCostPerHour())
        .put("start_cost", generator.startCost())
        .put("stop_cost", generator.stopCost())
        .put("min_up", Durations.format(generator.minUp()))
        .put("min_down", Durations.format(generator.minDown()))
        .put("initially_on", generator.initiallyOn());
    putEmissions(node, generator.emissions());
  }

  private static void store(ObjectNode node, Store store) {
    node.put("id", store.id())
        .put("min_kwh", store.minKwh())
        .put("max_kwh", store.maxKwh())
        .put("capacity_kwh", store.capacityKwh())
        .put("initial_kwh", Math.min(store.initialKwh(), store.capacityKwh()))
        .put("max_charge_kw", store.maxChargeKw())
        .put("max_discharge_kw", store.maxDischargeKw())
        .put("charge_efficiency", store.chargeEfficiency())
        .put("discharge_efficiency", store.dischargeEfficiency())
        .put("cost_per_kwh", store.costPerKwh());
    store.endValuePerKwh().ifPresent(value -> node.put("end_value_per_kwh", value));
    putEmissions(node, store.emissions());
  }

  private static void putEmissions(ObjectNode node, Emissions emissions) {
    emissions.kgPerMwh().forEach(node.putObject("emissions_kg_per_mwh")::put);
  }

  private static void putLimit(ObjectNode node, String key, double limit) {
    if (Double.isFinite(limit)) {
      node.put(key, limit);
    }
  }
}
