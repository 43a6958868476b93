package wolfwatt.status;

import static wolfwatt.status.JsonValues.orNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import wolfwatt.field.LinkHealth;
import wolfwatt.forecast.source.SourceHealth;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;
import wolfwatt.status.Status.AssetStatus;
import wolfwatt.status.Status.GridStatus;
import wolfwatt.status.Status.RaisedAlarm;

/** The status as the API serves it and MQTT carries it. A number that is unknown is null. */
public final class StatusJson {
  private StatusJson() {}

  public static ObjectNode write(Status status) {
    ObjectNode node =
        JsonValues.object()
            .put("site", status.site().name())
            .put("timezone", status.site().timezone().getId())
            .put("time", status.time().toString())
            .put("state", status.state().key())
            .put("mode", status.mode().name().toLowerCase(Locale.ROOT))
            .put("correction", status.correction().key())
            .put("load_kw", orNull(status.loadKw()));
    node.set("grid", grid(status.grid(), status.site().grid()));
    node.set("assets", array(status.assets(), StatusJson::asset));
    node.set("alarms", array(status.alarms(), StatusJson::alarm));
    node.set("overrides", OverridesJson.write(status.overrides()));
    node.set("plan", status.plan().map(StatusJson::plan).orElse(null));
    node.set("month", month(status.month()));
    node.set("connections", array(status.connections(), StatusJson::connection));
    node.set("sources", array(status.sources(), StatusJson::source));
    return node.put("cycles", status.activity().cycles())
        .put("cycle_s", status.activity().cycle().toMillis() / 1000.0)
        .put("plans", status.activity().plans());
  }

  /** The kind of an asset, as the site file's lists name it. */
  public static String kind(Asset asset) {
    if (asset instanceof Generator) {
      return "generator";
    }
    return asset instanceof Store ? "storage" : "renewable";
  }

  private static ObjectNode grid(GridStatus status, Grid grid) {
    return JsonValues.object()
        .put("connected", status.connected())
        .put("power_kw", orNull(status.powerKw()))
        .put("planned_kw", orNull(status.plannedKw()))
        .put("setpoint_kw", orNull(status.setpointKw()))
        .put("max_import_kw", orNull(grid.maxImportKw()))
        .put("max_export_kw", orNull(grid.maxExportKw()))
        .put("buy_per_kwh", orNull(status.buyPerKwh()))
        .put("sell_per_kwh", orNull(status.sellPerKwh()));
  }

  private static ObjectNode asset(AssetStatus status) {
    Asset asset = status.asset();
    ObjectNode node =
        JsonValues.object()
            .put("id", asset.id())
            .put("kind", kind(asset))
            .put("availability", status.availability().key())
            .put("power_kw", orNull(status.powerKw()))
            .put("planned_kw", orNull(status.plannedKw()))
            .put("setpoint_kw", orNull(status.setpointKw()));
    if (asset instanceof Generator generator) {
      node.put("min_kw", generator.minKw()).put("max_kw", generator.maxKw());
    } else if (asset instanceof Store store) {
      node.put("min_kw", -store.maxChargeKw())
          .put("max_kw", store.maxDischargeKw())
          .put("energy_kwh", orNull(status.energyKwh()))
          .put("min_kwh", store.minKwh())
          .put("max_kwh", store.maxKwh())
          .put("capacity_kwh", store.capacityKwh());
    } else if (asset instanceof Renewable renewable) {
      node.put("min_kw", 0.0)
          .put("max_kw", orNull(renewable.maxKw()))
          .put("curtailable", renewable.curtailable());
    }
    return node;
  }

  private static ObjectNode alarm(RaisedAlarm raised) {
    return JsonValues.object()
        .put("kind", raised.alarm().kind().key())
        .put("subject", raised.alarm().subject())
        .put("cause", raised.alarm().cause())
        .put("since", raised.since().toString());
  }

  private static ObjectNode plan(PlanInForce inForce) {
    ObjectNode node =
        JsonValues.object()
            .put("id", inForce.id())
            .put("made_at", inForce.madeAt().toString())
            .put("reason", inForce.reason());
    ObjectNode estimated = node.putObject("estimated_from");
    new TreeMap<>(inForce.estimatedFrom())
        .forEach((column, from) -> estimated.put(column, from.toString()));
    return node;
  }

  private static ObjectNode month(MonthTotals month) {
    return JsonValues.object()
        .put("month", month.month().toString())
        .put("peak_kw", month.peakKw())
        .put("cost", month.cost())
        .put("emissions_kg", month.emissionsKg())
        .put("import_kwh", month.importKwh())
        .put("export_kwh", month.exportKwh());
  }

  private static ObjectNode connection(LinkHealth link) {
    return JsonValues.object()
        .put("name", link.name())
        .put("protocol", link.protocol().key())
        .put("address", link.address())
        .put("up", link.up())
        .put("last_error", link.lastError())
        .put("reads", link.reads())
        .put("writes", link.writes())
        .put("failures", link.failures());
  }

  private static ObjectNode source(SourceHealth source) {
    return JsonValues.object()
        .put("name", source.name())
        .put("last_success", source.lastSuccess().map(Instant::toString).orElse(null))
        .put("covered_until", source.coveredUntil().map(Instant::toString).orElse(null))
        .put("error", source.error().orElse(null));
  }

  private static <T> ArrayNode array(List<T> items, Function<T, ObjectNode> writer) {
    return JsonValues.object().arrayNode().addAll(items.stream().map(writer).toList());
  }
}
