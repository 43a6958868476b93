package wolfwatt.status;

import java.time.YearMonth;

/**
 * One billing month, over the time in which the daemon could measure it.
 *
 * @param peakKw the highest mean import over a peak window
 * @param cost of energy, fuel, wear and starts; the peak charge comes on top
 */
public record MonthTotals(
    YearMonth month,
    double peakKw,
    double cost,
    double emissionsKg,
    double importKwh,
    double exportKwh) {}
