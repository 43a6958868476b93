package wolfwatt.config;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.series.Zones;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Grid.ExportFrom;
import wolfwatt.site.Planning;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** The keys that describe the plant: the site's name and zone, its grid and its assets. */
final class SiteReader {
  private SiteReader() {}

  static Site read(Section root, String defaultName) {
    String name = root.get("name").text(defaultName);
    ZoneId timezone =
        root.get("timezone")
            .optional(
                zone ->
                    zone.parsed(
                        "a zone such as Europe/Oslo or UTC", Zones::parse, ZoneId.of("UTC")))
            .orElse(ZoneId.of("UTC"));
    Section planningKeys = root.get("planning").section();
    Duration step = PlanningReader.step(planningKeys);
    AssetReader assets = new AssetReader(step);
    List<Renewable> renewables = assets.list(root.get("renewables"), assets::renewable);
    List<Generator> generators = assets.list(root.get("generators"), assets::generator);
    List<Store> stores = assets.list(root.get("storage"), assets::store);
    Planning planning = PlanningReader.read(planningKeys, step, renewables);
    return new Site(
        name,
        timezone,
        planning,
        grid(root.get("grid").section(), step),
        renewables,
        generators,
        stores);
  }

  private static Grid grid(Section grid, Duration step) {
    return new Grid(
        grid.get("max_import_kw").number(Range.NON_NEGATIVE, Double.POSITIVE_INFINITY),
        grid.get("max_export_kw").number(Range.NON_NEGATIVE, Double.POSITIVE_INFINITY),
        grid.get("export_from").choice(ExportFrom.ANY),
        grid.get("export_tax").number(Range.FRACTION, 0),
        grid.get("export_premium_per_kwh").number(Range.ANY, 0),
        grid.get("import_fee_per_kwh").number(Range.ANY, 0),
        AssetReader.emissions(grid),
        grid.get("peak_charge_per_kw").number(Range.NON_NEGATIVE, 0),
        grid.get("initial_peak_kw").number(Range.NON_NEGATIVE, 0),
        grid.get("peak_window").duration(Duration.ofMinutes(1), Duration.ofDays(1), step));
  }
}
