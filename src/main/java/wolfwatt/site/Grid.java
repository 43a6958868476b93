package wolfwatt.site;

import java.time.Duration;

/**
 * The connection to the public grid and its terms. An absent limit is infinite.
 *
 * @param peakWindow the span over which import is averaged for the peak charge
 */
public record Grid(
    double maxImportKw,
    double maxExportKw,
    ExportFrom exportFrom,
    double exportTax,
    double exportPremiumPerKwh,
    double importFeePerKwh,
    Emissions emissions,
    double peakChargePerKw,
    double initialPeakKw,
    Duration peakWindow) {

  /** Whose power may be sold. */
  public enum ExportFrom {
    ANY,
    STORAGE
  }

  public double buyPerKwh(double price) {
    return price + importFeePerKwh;
  }

  public double sellPerKwh(double price) {
    return price * (1 - exportTax) + exportPremiumPerKwh;
  }

  public boolean isIsland() {
    return maxImportKw == 0 && maxExportKw == 0;
  }

  /** This connection while the grid is away. */
  public Grid islanded() {
    return new Grid(
        0,
        0,
        exportFrom,
        exportTax,
        exportPremiumPerKwh,
        importFeePerKwh,
        emissions,
        peakChargePerKw,
        initialPeakKw,
        peakWindow);
  }
}
