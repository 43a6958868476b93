package wolfwatt.backtest;

/**
 * What a span of operation came to. It has no end value and no penalty.
 *
 * @param energyCost import bought less export sold
 * @param plantCost fuel, running, starts and stops, wear and the renewables' own costs
 * @param peakKw the highest mean import over a peak window
 * @param shortfallKwh the energy needed above the import limit
 * @param surplusKwh the energy that could be neither used, exported nor curtailed
 */
public record Bill(
    double energyCost,
    double peakCharge,
    double plantCost,
    double emissionsKg,
    double peakKw,
    double importKwh,
    double exportKwh,
    double curtailedKwh,
    double shortfallKwh,
    double surplusKwh) {
  static final Bill ZERO = new Bill(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  public double cost() {
    return energyCost + peakCharge + plantCost;
  }

  Bill plus(Bill other) {
    return new Bill(
        energyCost + other.energyCost,
        peakCharge + other.peakCharge,
        plantCost + other.plantCost,
        emissionsKg + other.emissionsKg,
        Math.max(peakKw, other.peakKw),
        importKwh + other.importKwh,
        exportKwh + other.exportKwh,
        curtailedKwh + other.curtailedKwh,
        shortfallKwh + other.shortfallKwh,
        surplusKwh + other.surplusKwh);
  }
}
