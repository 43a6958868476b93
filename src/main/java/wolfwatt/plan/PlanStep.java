package wolfwatt.plan;

import java.time.Instant;
import java.util.Map;

/**
 * One step of a plan. What a scenario can change is given as its expected value.
 *
 * @param setpointsKw every generator's and store's power, by id
 * @param energyKwh every store's level at the step's end, by id
 * @param renewablesKw every renewable's output after curtailment, by id
 * @param curtailedKw what every renewable holds back, by id
 * @param gridKw import less export
 * @param netLoadStdKw the standard deviation of load less renewables
 */
public record PlanStep(
    Instant time,
    Map<String, Double> setpointsKw,
    Map<String, Double> energyKwh,
    Map<String, Double> renewablesKw,
    Map<String, Double> curtailedKw,
    double loadKw,
    double gridKw,
    double shortfallKw,
    double surplusKw,
    double netLoadStdKw,
    double buyPerKwh,
    double sellPerKwh) {

  /** A generator's or store's power; 0 kW for an asset that this plan does not know. */
  public double setpointKw(String assetId) {
    return setpointsKw.getOrDefault(assetId, 0.0);
  }
}
