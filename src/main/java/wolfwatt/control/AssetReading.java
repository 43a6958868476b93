package wolfwatt.control;

import java.util.Optional;

/**
 * What one asset reports. Whatever it does not report is NaN.
 *
 * @param availableKw what a renewable could give without its limit
 * @param maxChargeKw a battery's own present limit
 * @param running a generator's own word; when empty, its power tells
 * @param local whether someone else controls it
 */
public record AssetReading(
    double powerKw,
    double energyKwh,
    double availableKw,
    double maxChargeKw,
    double maxDischargeKw,
    Optional<Boolean> running,
    boolean fault,
    boolean local) {
  public static final AssetReading UNKNOWN = ofPower(Double.NaN);

  public AssetReading {
    powerKw = Numbers.plausible(powerKw);
    energyKwh = Numbers.plausible(energyKwh);
    availableKw = Numbers.plausible(availableKw);
    maxChargeKw = Numbers.plausible(maxChargeKw);
    maxDischargeKw = Numbers.plausible(maxDischargeKw);
  }

  public static AssetReading ofPower(double powerKw) {
    return ofStore(powerKw, Double.NaN);
  }

  public static AssetReading ofStore(double powerKw, double energyKwh) {
    return new AssetReading(
        powerKw, energyKwh, Double.NaN, Double.NaN, Double.NaN, Optional.empty(), false, false);
  }

  public static AssetReading ofRenewable(double powerKw, double availableKw) {
    return new AssetReading(
        powerKw, Double.NaN, availableKw, Double.NaN, Double.NaN, Optional.empty(), false, false);
  }
}
