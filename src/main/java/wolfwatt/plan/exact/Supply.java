package wolfwatt.plan.exact;

import java.util.List;

/**
 * What generators and stores give in one step, and the range in which that lies.
 *
 * @param dischargeKw the discharging stores' part
 */
record Supply(Sum totalKw, double leastKw, double mostKw, Sum dischargeKw, double mostDischargeKw) {
  static Supply of(List<GeneratorTerms> generators, List<StoreTerms> stores, int step) {
    Sum totalKw = new Sum();
    Sum dischargeKw = new Sum();
    double mostGenerationKw = 0;
    double mostChargeKw = 0;
    double mostDischargeKw = 0;
    for (GeneratorTerms generator : generators) {
      totalKw.plus(1, generator.outputKw(step));
      mostGenerationKw += generator.mostKw(step);
    }
    for (StoreTerms store : stores) {
      totalKw.plus(store.dischargeKw(step)).minus(store.chargeKw(step));
      dischargeKw.plus(store.dischargeKw(step));
      mostChargeKw += store.chargeKw(step).upper();
      mostDischargeKw += store.dischargeKw(step).upper();
    }
    return new Supply(
        totalKw, -mostChargeKw, mostGenerationKw + mostDischargeKw, dischargeKw, mostDischargeKw);
  }
}
