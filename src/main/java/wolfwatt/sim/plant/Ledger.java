package wolfwatt.sim.plant;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What the plant has cost and emitted, and which limits were broken. */
public final class Ledger {
  private static final int MAX_LISTED = 20;

  private final List<String> violations = new ArrayList<>();
  private final Supplier<Instant> time;
  private long violationCount;
  private long bandViolationCount;
  private double cost;
  private double emissionsKg;
  private double shortfallKwh;
  private double surplusKwh;

  /**
   * The ledger so far.
   *
   * @param shortfallKwh load that was shed, or imported past the grid's limit
   * @param surplusKwh energy that was dumped, or exported past the grid's limit
   * @param limitViolations setpoints written outside an asset's limits, and times that a store left
   *     its band by more than 1 % of capacity
   * @param bandViolations how many of those were of the second kind
   * @param firstViolations the first few of them, in words
   */
  public record Totals(
      double cost,
      double emissionsKg,
      double shortfallKwh,
      double surplusKwh,
      long limitViolations,
      long bandViolations,
      List<String> firstViolations) {}

  Ledger(Supplier<Instant> time) {
    this.time = time;
  }

  void pay(double amount) {
    cost += amount;
  }

  void supply(double kwh, double costPerKwh, double kgPerKwh) {
    cost += kwh * costPerKwh;
    emissionsKg += kwh * kgPerKwh;
  }

  /** Books energy that the bus lacked (positive) or could not get rid of (negative). */
  void imbalance(double kwh) {
    shortfallKwh += Math.max(kwh, 0);
    surplusKwh += Math.max(-kwh, 0);
  }

  void violate(String what) {
    if (violationCount++ < MAX_LISTED) {
      violations.add(time.get() + " " + what);
    }
  }

  void violateBand(String what) {
    bandViolationCount++;
    violate(what);
  }

  Totals totals() {
    return new Totals(
        cost,
        emissionsKg,
        shortfallKwh,
        surplusKwh,
        violationCount,
        bandViolationCount,
        List.copyOf(violations));
  }
}
