package wolfwatt.metrics;

import java.util.Optional;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;
import wolfwatt.status.MonthTotals;
import wolfwatt.status.Status;
import wolfwatt.status.Status.AssetStatus;
import wolfwatt.status.Status.GridStatus;
import wolfwatt.status.StatusJson;

/** Powers, levels, prices and the month's totals. */
final class PlantMeters {
  private PlantMeters() {}

  static void put(Meters site, Status status) {
    Optional<PlanStep> step = status.plan().flatMap(inForce -> inForce.plan().at(status.time()));
    Meters load = site.labelled("asset", Site.LOAD, "kind", Site.LOAD);
    load.putKw(Metric.POWER_WATTS, status.loadKw());
    load.putKw(Metric.PLANNED_POWER_WATTS, step.map(PlanStep::loadKw).orElse(Double.NaN));
    putGrid(site, status.grid(), status.site().grid());
    status.assets().forEach(asset -> putAsset(site, asset, step));
    putMonth(site, status.month());
  }

  private static void putGrid(Meters site, GridStatus status, Grid grid) {
    Meters meters = site.labelled("asset", Site.GRID, "kind", Site.GRID);
    putPowers(meters, status.powerKw(), status.plannedKw(), status.setpointKw());
    putRange(meters, -grid.maxExportKw(), grid.maxImportKw());
    site.putFlag(Metric.GRID_CONNECTED, status.connected());
    site.labelled("direction", "import")
        .put(Metric.PRICE_PER_JOULE, status.buyPerKwh() / Meters.JOULES_PER_KWH);
    site.labelled("direction", "export")
        .put(Metric.PRICE_PER_JOULE, status.sellPerKwh() / Meters.JOULES_PER_KWH);
  }

  private static void putAsset(Meters site, AssetStatus status, Optional<PlanStep> step) {
    Asset asset = status.asset();
    Meters meters = site.labelled("asset", asset.id(), "kind", StatusJson.kind(asset));
    putPowers(meters, status.powerKw(), status.plannedKw(), status.setpointKw());
    meters.putChoice(Metric.ASSET_AVAILABILITY, "availability", status.availability());
    if (asset instanceof Generator generator) {
      putRange(meters, generator.minKw(), generator.maxKw());
    } else if (asset instanceof Renewable renewable) {
      putRange(meters, 0, renewable.maxKw());
    } else if (asset instanceof Store store) {
      putRange(meters, -store.maxChargeKw(), store.maxDischargeKw());
      meters.putKwh(Metric.STORAGE_ENERGY_JOULES, status.energyKwh());
      meters.putKwh(
          Metric.STORAGE_PLANNED_ENERGY_JOULES,
          step.map(planned -> planned.energyKwh().get(store.id())).orElse(Double.NaN));
      meters.putKwh(Metric.STORAGE_MIN_ENERGY_JOULES, store.minKwh());
      meters.putKwh(Metric.STORAGE_MAX_ENERGY_JOULES, store.maxKwh());
      meters.put(Metric.STORAGE_CHARGE_RATIO, status.energyKwh() / store.capacityKwh());
    }
  }

  private static void putPowers(
      Meters meters, double measuredKw, double plannedKw, double setpointKw) {
    meters.putKw(Metric.POWER_WATTS, measuredKw);
    meters.putKw(Metric.PLANNED_POWER_WATTS, plannedKw);
    meters.putKw(Metric.SETPOINT_WATTS, setpointKw);
  }

  private static void putRange(Meters meters, double minKw, double maxKw) {
    meters.putKw(Metric.MIN_POWER_WATTS, minKw);
    meters.putKw(Metric.MAX_POWER_WATTS, maxKw);
  }

  private static void putMonth(Meters site, MonthTotals month) {
    site.put(Metric.MONTH_COST, month.cost());
    site.putKg(Metric.MONTH_EMISSIONS_GRAMS, month.emissionsKg());
    site.putKw(Metric.MONTH_PEAK_WATTS, month.peakKw());
    site.labelled("direction", "import").putKwh(Metric.MONTH_GRID_ENERGY_JOULES, month.importKwh());
    site.labelled("direction", "export").putKwh(Metric.MONTH_GRID_ENERGY_JOULES, month.exportKwh());
  }
}
