package wolfwatt.backtest;

import java.util.Arrays;
import wolfwatt.site.Grid;

/**
 * What the plant did in one step. Arrays follow the site's order.
 *
 * @param running 1 for a generator that runs and 0 for one that does not; perfect foresight may run
 *     one for a share of the step
 * @param levelsKwh at the step's end
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Flow(
    Sample sample,
    Exchange grid,
    double[] renewablesKw,
    double[] generatorsKw,
    double[] running,
    double[] storesKw,
    double[] levelsKwh) {

  /**
   * What was left to the grid.
   *
   * @param importKw what is billed: also above the import limit, unless that limit is 0
   * @param shortfallKw the need above the import limit
   * @param surplusKw the outflow that could be neither exported nor curtailed
   */
  record Exchange(double importKw, double exportKw, double shortfallKw, double surplusKw) {
    /** Far below any meter's resolution, and far above rounding error. */
    private static final double NEGLIGIBLE_KW = 1e-7;

    static Exchange of(Grid grid, double needKw, double exportKw, double surplusKw) {
      return new Exchange(
          grid.maxImportKw() == 0 ? 0 : tidy(needKw),
          tidy(exportKw),
          tidy(needKw - grid.maxImportKw()),
          tidy(surplusKw));
    }

    double netKw() {
      return importKw - exportKw;
    }

    private static double tidy(double powerKw) {
      return powerKw < NEGLIGIBLE_KW ? 0 : powerKw;
    }
  }

  double curtailedKw() {
    return Arrays.stream(sample.availableKw()).sum() - Arrays.stream(renewablesKw).sum();
  }
}
