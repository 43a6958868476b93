package wolfwatt.daemon;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import wolfwatt.plan.PlanStep;
import wolfwatt.series.Columns;
import wolfwatt.series.Table;
import wolfwatt.site.Grid;

/** The grid's terms at one time. What no source or plan tells is NaN. */
record Prices(double buyPerKwh, double sellPerKwh, double gridKgPerKwh) {
  static Prices at(Instant time, Grid grid, Table sources, Optional<PlanStep> estimate) {
    double price = sources.column(Columns.PRICE).at(time);
    return new Prices(
        firstKnown(grid.buyPerKwh(price), estimate.map(PlanStep::buyPerKwh).orElse(Double.NaN)),
        firstKnown(
            sources.column(Columns.EXPORT_PRICE).at(time),
            grid.sellPerKwh(price),
            estimate.map(PlanStep::sellPerKwh).orElse(Double.NaN)),
        firstKnown(
            sources.column(Columns.GRID_CO2_KG_PER_MWH).at(time) / 1000,
            grid.emissions().kgPerKwh()));
  }

  private static double firstKnown(double... values) {
    return Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(Double.NaN);
  }
}
