package wolfwatt.plan;

import java.util.List;
import wolfwatt.site.Grid;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;

/** The power that stores may use to return to their bands, with no penalty and no new peak. */
final class Headroom {
  private static final int BISECTIONS = 40;

  private final Problem problem;
  private final List<Balance> balances;
  private final List<Commitment> commitments;
  private final double[] takenKw;
  private double peakKw = Double.NaN;

  Headroom(Problem problem, List<Balance> balances, List<Commitment> commitments) {
    this.problem = problem;
    this.balances = balances;
    this.commitments = commitments;
    takenKw = new double[balances.size()];
  }

  /** Grants as much of a store's power as there is room for. */
  double take(int step, double wantedKw) {
    double othersKw = takenKw[step] + heldKw(step);
    double grantedKw =
        wantedKw < 0
            ? Math.min(0, Math.max(wantedKw, neededKw(step) - mostGenerationKw(step) - othersKw))
            : Math.max(0, Math.min(wantedKw, usableKw(step) - leastGenerationKw(step) - othersKw));
    takenKw[step] += grantedKw;
    return grantedKw;
  }

  private double heldKw(int step) {
    double sum = 0;
    for (Store store : problem.site().stores()) {
      Conditions.Hold hold = problem.conditions().holds().get(store.id());
      sum +=
          hold != null && step < problem.forecast().stepsBefore(hold.until()) ? hold.powerKw() : 0;
    }
    return sum;
  }

  /** The least supply with no shortfall in any scenario and no new peak. */
  private double neededKw(int step) {
    Grid grid = problem.site().grid();
    double neededKw =
        grid.peakChargePerKw() > 0
            ? balances.get(step).supplyKwFor(peakKw())
            : Double.NEGATIVE_INFINITY;
    for (Scenario scenario : balances.get(step).scenarios()) {
      neededKw = Math.max(neededKw, scenario.netLoadKw() - grid.maxImportKw());
    }
    return neededKw;
  }

  /** The most supply with no surplus in any scenario. */
  private double usableKw(int step) {
    List<Renewable> renewables = problem.site().renewables();
    double usableKw = Double.POSITIVE_INFINITY;
    for (Scenario scenario : balances.get(step).scenarios()) {
      double demandKw = scenario.loadKw();
      for (int r = 0; r < renewables.size(); r++) {
        demandKw -= renewables.get(r).curtailable() ? 0 : scenario.renewablesKw()[r];
      }
      usableKw = Math.min(usableKw, demandKw);
    }
    return usableKw + problem.site().grid().maxExportKw();
  }

  /** Leaves out a stopped generator whose minimum would leave a surplus once started. */
  private double mostGenerationKw(int step) {
    double sum = 0;
    for (Commitment commitment : commitments) {
      boolean usable = commitment.allows(step, true);
      int end = Math.min(balances.size(), step + commitment.minUpSteps());
      for (int later = step; usable && !commitment.forcedOn() && later < end; later++) {
        usable = commitment.minKw(later) <= usableKw(later);
      }
      sum += usable ? commitment.maxKw(step) : 0;
    }
    return sum;
  }

  private double leastGenerationKw(int step) {
    double sum = 0;
    for (Commitment commitment : commitments) {
      sum += commitment.allows(step, false) ? 0 : commitment.minKw(step);
    }
    return sum;
  }

  /** The free peak, or the lowest one that the plant could hold if that is higher. */
  private double peakKw() {
    if (Double.isNaN(peakKw)) {
      double lowKw = problem.conditions().freePeakKw();
      peakKw = lowKw;
      for (Balance balance : balances) {
        peakKw = Math.max(peakKw, balance.peakImportKw(0));
      }
      for (int i = 0; i < BISECTIONS; i++) {
        double middleKw = (lowKw + peakKw) / 2;
        if (canHold(middleKw)) {
          peakKw = middleKw;
        } else {
          lowKw = middleKw;
        }
      }
    }
    return peakKw;
  }

  private boolean canHold(double capKw) {
    List<Store> stores = problem.site().stores();
    double hours = problem.forecast().stepHours();
    double[] levelsKwh = stores.stream().mapToDouble(problem::initialKwh).toArray();
    for (int step = 0; step < balances.size(); step++) {
      double lackingKw = balances.get(step).supplyKwFor(capKw) - mostGenerationKw(step);
      for (int s = 0; s < levelsKwh.length; s++) {
        Store store = stores.get(s);
        double mostKw = store.powerKwFor(Math.min(0, store.minKwh() - levelsKwh[s]), hours);
        double leastKw = store.powerKwFor(Math.max(0, store.maxKwh() - levelsKwh[s]), hours);
        double powerKw =
            Math.max(
                Math.max(leastKw, -store.maxChargeKw()),
                Math.min(Math.min(mostKw, store.maxDischargeKw()), lackingKw));
        levelsKwh[s] += store.levelChangeKwh(powerKw, hours);
        lackingKw -= powerKw;
      }
      if (lackingKw > 0) {
        return false;
      }
    }
    return true;
  }
}
