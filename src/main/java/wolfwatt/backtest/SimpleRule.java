package wolfwatt.backtest;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import wolfwatt.site.Generator;
import wolfwatt.site.Site;

/**
 * The two yardsticks that plan nothing. Generators are a backup: they run, cheapest first, only for
 * what the grid cannot supply. Renewables are curtailed only by what the grid cannot take.
 */
final class SimpleRule {
  private final Site site;
  private final boolean usesStores;
  private final Plant plant;
  private final int[] cheapestFirst;
  private final boolean[] running;
  private final Instant[] lockedUntil;

  private SimpleRule(Site site, Period period, boolean usesStores) {
    this.site = site;
    this.usesStores = usesStores;
    plant = new Plant(site, period);
    List<Generator> generators = site.generators();
    cheapestFirst =
        IntStream.range(0, generators.size())
            .boxed()
            .sorted(Comparator.comparingDouble(g -> generators.get(g).costPerKwh()))
            .mapToInt(g -> g)
            .toArray();
    running = new boolean[generators.size()];
    lockedUntil = new Instant[generators.size()];
    for (int g = 0; g < running.length; g++) {
      running[g] = generators.get(g).initiallyOn();
      lockedUntil[g] = Instant.MIN;
    }
  }

  /** The stores rest. */
  static List<Flow> noControl(Site site, Period period) {
    return new SimpleRule(site, period, false).run(period);
  }

  /** The stores take any surplus and cover any deficit, in the order listed. */
  static List<Flow> selfConsumption(Site site, Period period) {
    return new SimpleRule(site, period, true).run(period);
  }

  private List<Flow> run(Period period) {
    List<Flow> flows = new ArrayList<>();
    for (Sample sample : period.samples()) {
      double uncoveredKw = sample.netLoadKw() - Arrays.stream(storesKw(sample.netLoadKw())).sum();
      double[] generatorsKw = generatorsKw(sample.time(), uncoveredKw - site.grid().maxImportKw());
      double[] renewablesKw = sample.availableKw().clone();
      double[] storesKw = storesKw(Plant.residualKw(sample, renewablesKw, generatorsKw));
      double excessKw =
          -Plant.residualKw(sample, renewablesKw, generatorsKw, storesKw)
              - plant.exportLimitKw(storesKw);
      for (int r = renewablesKw.length - 1; r >= 0 && excessKw > 0; r--) {
        double cutKw =
            site.renewables().get(r).curtailable() ? Math.min(excessKw, renewablesKw[r]) : 0;
        renewablesKw[r] -= cutKw;
        excessKw -= cutKw;
      }
      flows.add(plant.run(sample, renewablesKw, generatorsKw, storesKw));
    }
    return flows;
  }

  private double[] storesKw(double needKw) {
    double[] powersKw = new double[site.stores().size()];
    double restKw = needKw;
    for (int s = 0; usesStores && s < powersKw.length; s++) {
      powersKw[s] = plant.storeKw(s, restKw);
      restKw -= powersKw[s];
    }
    return powersKw;
  }

  private double[] generatorsKw(Instant time, double needKw) {
    double[] powersKw = new double[running.length];
    double restKw = needKw;
    for (int g : cheapestFirst) {
      Generator generator = site.generators().get(g);
      if (running[g] != restKw > 1e-9 && !time.isBefore(lockedUntil[g])) {
        running[g] = !running[g];
        lockedUntil[g] = time.plus(running[g] ? generator.minUp() : generator.minDown());
      }
      if (running[g]) {
        powersKw[g] = Math.max(generator.minKw(), Math.min(generator.maxKw(), restKw));
        restKw -= powersKw[g];
      }
    }
    return powersKw;
  }
}
