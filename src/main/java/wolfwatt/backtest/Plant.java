package wolfwatt.backtest;

import java.util.Arrays;
import wolfwatt.site.Grid;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** The physics of a replay: assets follow their setpoints as far as they can. */
final class Plant {
  private final Site site;
  private final double hours;
  private final double[] levelsKwh;

  Plant(Site site, Period period) {
    this.site = site;
    this.hours = period.hours();
    this.levelsKwh = site.stores().stream().mapToDouble(Store::initialKwh).toArray();
  }

  double levelKwh(int store) {
    return levelsKwh[store];
  }

  /** The nearest power that a store can hold for the next step. */
  double storeKw(int index, double wantedKw) {
    Store store = site.stores().get(index);
    double fillingKw = store.powerKwFor(Math.max(0, store.maxKwh() - levelsKwh[index]), hours);
    double emptyingKw = store.powerKwFor(Math.min(0, store.minKwh() - levelsKwh[index]), hours);
    return wantedKw > 0
        ? Math.min(wantedKw, Math.min(store.maxDischargeKw(), emptyingKw))
        : Math.max(wantedKw, Math.max(-store.maxChargeKw(), fillingKw));
  }

  /** The most that may be exported while the stores are at these powers. */
  double exportLimitKw(double[] storesKw) {
    double dischargeKw = Arrays.stream(storesKw).filter(powerKw -> powerKw > 0).sum();
    return site.grid().exportFrom() == Grid.ExportFrom.STORAGE
        ? Math.min(site.grid().maxExportKw(), dischargeKw)
        : site.grid().maxExportKw();
  }

  /** Runs one step, and leaves the rest to the grid. */
  Flow run(Sample sample, double[] renewablesKw, double[] generatorsKw, double[] wantedStoresKw) {
    double[] storesKw = new double[levelsKwh.length];
    for (int s = 0; s < storesKw.length; s++) {
      storesKw[s] = storeKw(s, wantedStoresKw[s]);
      levelsKwh[s] += site.stores().get(s).levelChangeKwh(storesKw[s], hours);
    }
    double needKw = residualKw(sample, renewablesKw, generatorsKw, storesKw);
    double exportKw = Math.min(Math.max(0, -needKw), exportLimitKw(storesKw));
    return new Flow(
        sample,
        Flow.Exchange.of(site.grid(), needKw, exportKw, -needKw - exportKw),
        renewablesKw,
        generatorsKw,
        Arrays.stream(generatorsKw).map(powerKw -> powerKw > 0 ? 1 : 0).toArray(),
        storesKw,
        levelsKwh.clone());
  }

  /** The load less all that these powers supply. */
  static double residualKw(Sample sample, double[]... powersKw) {
    return sample.loadKw() - Arrays.stream(powersKw).flatMapToDouble(Arrays::stream).sum();
  }
}
