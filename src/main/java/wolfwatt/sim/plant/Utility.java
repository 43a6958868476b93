package wolfwatt.sim.plant;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import wolfwatt.series.Columns;
import wolfwatt.site.Grid;
import wolfwatt.site.Site;

/** The other side of the grid connection: it meters the exchange and sends the bill. */
final class Utility {
  private final Grid grid;
  private final ZoneId zone;
  private final Weather weather;
  private YearMonth month;
  private double paidPeakKw;
  private long window;
  private double windowKwh;

  Utility(Site site, Weather weather, Instant start) {
    grid = site.grid();
    zone = site.timezone();
    this.weather = weather;
    month = YearMonth.from(start.atZone(zone));
    paidPeakKw = grid.initialPeakKw();
  }

  void bill(Instant time, double hours, double gridKw, double storesOutKw, Ledger ledger) {
    double price = weather.given(Columns.PRICE, time).orElse(0);
    if (gridKw >= 0) {
      double kgPerMwh =
          weather
              .given(Columns.GRID_CO2_KG_PER_MWH, time)
              .orElse(1000 * grid.emissions().kgPerKwh());
      ledger.supply(gridKw * hours, grid.buyPerKwh(price), kgPerMwh / 1000);
      ledger.imbalance(Math.max(gridKw - grid.maxImportKw(), 0) * hours);
      chargePeak(time, gridKw * hours, ledger);
    } else {
      double soldKw = Math.min(-gridKw, grid.maxExportKw());
      if (grid.exportFrom() == Grid.ExportFrom.STORAGE) {
        soldKw = Math.min(soldKw, storesOutKw);
      }
      ledger.pay(
          -soldKw
              * hours
              * weather.given(Columns.EXPORT_PRICE, time).orElse(grid.sellPerKwh(price)));
      ledger.imbalance((gridKw + soldKw) * hours);
    }
  }

  /**
   * A window's mean only grows as it fills, so each rise above the month's peak is paid at once.
   */
  private void chargePeak(Instant time, double importKwh, Ledger ledger) {
    long windowSeconds = grid.peakWindow().toSeconds();
    ZonedDateTime local = time.atZone(zone);
    long present =
        Math.floorDiv(
            time.getEpochSecond() + local.getOffset().getTotalSeconds() % windowSeconds,
            windowSeconds);
    if (present != window) {
      window = present;
      windowKwh = 0;
    }
    if (!YearMonth.from(local).equals(month)) {
      month = YearMonth.from(local);
      paidPeakKw = 0;
    }
    windowKwh += importKwh;
    double meanKw = windowKwh * 3600 / windowSeconds;
    if (meanKw > paidPeakKw) {
      ledger.pay((meanKw - paidPeakKw) * grid.peakChargePerKw());
      paidPeakKw = meanKw;
    }
  }
}
