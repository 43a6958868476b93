package wolfwatt.backtest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import wolfwatt.control.AssetReading;
import wolfwatt.control.Decision;
import wolfwatt.control.Snapshot;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;

/** The assets as the controller meets them: they hold their last setpoints and show the result. */
final class Inverters {
  private final Site site;
  private final Plant plant;
  private final Map<String, Double> setpointsKw = new HashMap<>();

  Inverters(Site site, Period period) {
    this.site = site;
    this.plant = new Plant(site, period);
    for (Generator generator : site.generators()) {
      double leastKw = Math.max(generator.minKw(), generator.maxKw() / 10);
      setpointsKw.put(generator.id(), generator.initiallyOn() ? leastKw : 0);
    }
  }

  /** What the meters show once a step's load and weather are there, but not yet its setpoints. */
  Snapshot snapshot(Sample sample, Snapshot.Peak peak) {
    double[] renewablesKw = renewablesKw(sample);
    double[] generatorsKw = setpointsKw(site.generators());
    double[] storesKw = setpointsKw(site.stores());
    Map<String, AssetReading> readings = new HashMap<>();
    for (int r = 0; r < renewablesKw.length; r++) {
      AssetReading reading = AssetReading.ofRenewable(renewablesKw[r], sample.availableKw()[r]);
      readings.put(site.renewables().get(r).id(), reading);
    }
    for (int g = 0; g < generatorsKw.length; g++) {
      readings.put(site.generators().get(g).id(), AssetReading.ofPower(generatorsKw[g]));
    }
    for (int s = 0; s < storesKw.length; s++) {
      readings.put(site.stores().get(s).id(), AssetReading.ofStore(storesKw[s], plant.levelKwh(s)));
    }
    double gridKw = Plant.residualKw(sample, renewablesKw, generatorsKw, storesKw);
    long nanos = TimeUnit.SECONDS.toNanos(sample.time().getEpochSecond());
    return new Snapshot(sample.time(), nanos, gridKw, true, peak, readings);
  }

  /** Runs a step under a decision. */
  Flow run(Sample sample, Decision decision) {
    setpointsKw.putAll(decision.setpointsKw());
    decision.uncurtailed().forEach(setpointsKw::remove);
    return plant.run(
        sample, renewablesKw(sample), setpointsKw(site.generators()), setpointsKw(site.stores()));
  }

  double[] renewablesKw(Sample sample) {
    double[] powersKw = sample.availableKw().clone();
    for (int r = 0; r < powersKw.length; r++) {
      Renewable renewable = site.renewables().get(r);
      if (renewable.curtailable()) {
        powersKw[r] = Math.min(powersKw[r], setpointsKw.getOrDefault(renewable.id(), powersKw[r]));
      }
    }
    return powersKw;
  }

  private double[] setpointsKw(List<? extends Asset> assets) {
    return assets.stream()
        .mapToDouble(asset -> setpointsKw.getOrDefault(asset.id(), 0.0))
        .toArray();
  }
}
