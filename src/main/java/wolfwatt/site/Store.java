package wolfwatt.site;

import java.util.OptionalDouble;

/**
 * A battery or other store of energy. Its power is positive on discharge.
 *
 * @param capacityKwh what a state of charge of 100 % means
 * @param endValuePerKwh what energy left at the horizon's end is worth; empty to derive it from
 *     prices
 */
public record Store(
    String id,
    double minKwh,
    double maxKwh,
    double capacityKwh,
    double initialKwh,
    double maxChargeKw,
    double maxDischargeKw,
    double chargeEfficiency,
    double dischargeEfficiency,
    double costPerKwh,
    OptionalDouble endValuePerKwh,
    Emissions emissions,
    Response response)
    implements Asset {

  /** The change of level from holding a power for some hours. */
  public double levelChangeKwh(double powerKw, double hours) {
    return -hours * (powerKw > 0 ? powerKw / dischargeEfficiency : powerKw * chargeEfficiency);
  }

  /** The power that changes the level by so much in some hours. */
  public double powerKwFor(double levelChangeKwh, double hours) {
    return -(levelChangeKwh < 0
            ? levelChangeKwh * dischargeEfficiency
            : levelChangeKwh / chargeEfficiency)
        / hours;
  }

  public Store withMinKwh(double changed) {
    return new Store(
        id,
        changed,
        maxKwh,
        capacityKwh,
        initialKwh,
        maxChargeKw,
        maxDischargeKw,
        chargeEfficiency,
        dischargeEfficiency,
        costPerKwh,
        endValuePerKwh,
        emissions,
        response);
  }

  public Store withEndValuePerKwh(double changed) {
    return new Store(
        id,
        minKwh,
        maxKwh,
        capacityKwh,
        initialKwh,
        maxChargeKw,
        maxDischargeKw,
        chargeEfficiency,
        dischargeEfficiency,
        costPerKwh,
        OptionalDouble.of(changed),
        emissions,
        response);
  }
}
