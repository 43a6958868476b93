package wolfwatt.plan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.series.Columns;
import wolfwatt.site.Emissions;
import wolfwatt.site.Grid;
import wolfwatt.site.Planning;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;

/**
 * What curtailment and the grid make of one step once generators and stores are set. Costs are the
 * step's weighted share of the objective.
 */
public final class Balance {
  private static final String CO2 = "co2";

  /** Curtailing must gain more than rounding error. */
  private static final double TIE = 1e-12;

  private final Grid grid;
  private final Planning.Weights weights;
  private final Planning.Penalties penalties;
  private final double hours;
  private final List<Scenario> scenarios;
  private final double[] netLoadsKw;
  private final double[] renewableCostsPerKwh;
  private final int[] curtailmentOrder;
  private final Emissions gridEmissions;
  private final double gridKgPerKwh;

  Balance(Problem problem, int step, List<Scenario> scenarios, int[] curtailmentOrder) {
    Site site = problem.site();
    this.scenarios = scenarios;
    this.curtailmentOrder = curtailmentOrder;
    grid = site.grid();
    weights = site.planning().weights();
    penalties = site.planning().penalties();
    hours = problem.forecast().stepHours();
    netLoadsKw = new double[scenarios.size()];
    for (int i = 0; i < netLoadsKw.length; i++) {
      netLoadsKw[i] = scenarios.get(i).netLoadKw();
    }
    renewableCostsPerKwh = new double[site.renewables().size()];
    for (int r = 0; r < renewableCostsPerKwh.length; r++) {
      renewableCostsPerKwh[r] = site.renewables().get(r).costPerKwh();
    }
    gridEmissions =
        withCo2(grid.emissions(), problem.forecast().value(Columns.GRID_CO2_KG_PER_MWH, step));
    gridKgPerKwh = gridEmissions.kgPerKwh();
  }

  /** The curtailable renewables, dearest first. */
  static int[] curtailmentOrder(List<Renewable> renewables) {
    int[] order = new int[renewables.size()];
    int size = 0;
    for (int r = 0; r < order.length; r++) {
      if (renewables.get(r).curtailable()) {
        int place = size++;
        for (;
            place > 0
                && renewables.get(order[place - 1]).costPerKwh() < renewables.get(r).costPerKwh();
            place--) {
          order[place] = order[place - 1];
        }
        order[place] = r;
      }
    }
    return Arrays.copyOf(order, size);
  }

  private static Emissions withCo2(Emissions factors, double co2KgPerMwh) {
    if (Double.isNaN(co2KgPerMwh)) {
      return factors;
    }
    Map<String, Double> changed = new LinkedHashMap<>(factors.kgPerMwh());
    String name = changed.keySet().stream().filter(CO2::equalsIgnoreCase).findFirst().orElse(CO2);
    changed.put(name, co2KgPerMwh);
    return new Emissions(changed);
  }

  public List<Scenario> scenarios() {
    return scenarios;
  }

  /** The grid's emission factors in this step. */
  public Emissions gridEmissions() {
    return gridEmissions;
  }

  /** The most that may be exported while the discharging stores give so much together. */
  public double exportLimitKw(double dischargeKw) {
    return grid.exportFrom() == Grid.ExportFrom.STORAGE
        ? Math.min(grid.maxExportKw(), dischargeKw)
        : grid.maxExportKw();
  }

  /**
   * The expected cost of the grid exchange, the renewables and the penalties.
   *
   * @param supplyKw the sum of all generators' and stores' powers
   * @param dischargeKw the sum of the discharging stores' powers
   */
  public double expectedCost(double supplyKw, double dischargeKw) {
    double exportLimitKw = exportLimitKw(dischargeKw);
    double sum = 0;
    for (int i = 0; i < netLoadsKw.length; i++) {
      Scenario scenario = scenarios.get(i);
      double residualKw = netLoadsKw[i] - supplyKw;
      double curtailedKw =
          curtailmentOrder.length == 0 ? 0 : curtailedKw(scenario, residualKw, exportLimitKw);
      sum += scenario.weight() * cost(scenario, residualKw, curtailedKw, exportLimitKw);
    }
    return sum;
  }

  /** One scenario's part of the expected cost, under any export limit. */
  public double weightedCost(Scenario scenario, double supplyKw, double exportLimitKw) {
    double residualKw = scenario.netLoadKw() - supplyKw;
    return scenario.weight()
        * cost(
            scenario, residualKw, curtailedKw(scenario, residualKw, exportLimitKw), exportLimitKw);
  }

  /** The supplies, in order, between which {@link #weightedCost} is straight or bulges upward. */
  public double[] cornersKw(Scenario scenario, double exportLimitKw) {
    double[] cornersKw = new double[3 * (curtailmentOrder.length + 1)];
    double balancedKw = scenario.netLoadKw();
    for (int i = 0; i <= curtailmentOrder.length; i++) {
      balancedKw += i == 0 ? 0 : scenario.renewablesKw()[curtailmentOrder[i - 1]];
      cornersKw[3 * i] = balancedKw - grid.maxImportKw();
      cornersKw[3 * i + 1] = balancedKw;
      cornersKw[3 * i + 2] = balancedKw + exportLimitKw;
    }
    Arrays.sort(cornersKw);
    return cornersKw;
  }

  /**
   * Whether, in every scenario, exporting beats a surplus, and no renewable is worth curtailing in
   * order to import while it is also worth exporting.
   */
  public boolean hasOrderlyPrices() {
    for (Scenario scenario : scenarios) {
      double sell = weights.cost() * scenario.sellPerKwh();
      double buy = weights.cost() * scenario.buyPerKwh() + weights.emissions() * gridKgPerKwh;
      if (sell < -penalties.surplusPerKwh()) {
        return false;
      }
      for (int r : curtailmentOrder) {
        double saved = weights.cost() * renewableCostsPerKwh[r];
        if (buy < saved && saved < sell) {
          return false;
        }
      }
    }
    return true;
  }

  /** The expected import that a peak charge applies to, which curtailment never raises. */
  public double peakImportKw(double supplyKw) {
    double sum = 0;
    for (int i = 0; i < netLoadsKw.length; i++) {
      if (netLoadsKw[i] > supplyKw) {
        sum += scenarios.get(i).weight() * (netLoadsKw[i] - supplyKw);
      }
    }
    return sum;
  }

  /** The least supply that keeps {@link #peakImportKw} within a cap. */
  public double supplyKwFor(double capKw) {
    // Newton's method from below is exact on a convex polyline, after one round for each corner.
    double supplyKw = Double.POSITIVE_INFINITY;
    for (double netLoadKw : netLoadsKw) {
      supplyKw = Math.min(supplyKw, netLoadKw - capKw);
    }
    for (double lastShare = 2; ; ) {
      double share = 0;
      for (int i = 0; i < netLoadsKw.length; i++) {
        share += netLoadsKw[i] > supplyKw ? scenarios.get(i).weight() : 0;
      }
      if (share == 0 || share >= lastShare) {
        return supplyKw;
      }
      supplyKw += (peakImportKw(supplyKw) - capKw) / share;
      lastShare = share;
    }
  }

  /** The cheapest total curtailment, and the smallest among equals. It lies at a corner. */
  double curtailedKw(Scenario scenario, double residualKw, double exportLimitKw) {
    double mostKw = grid.peakChargePerKw() > 0 ? -residualKw : Double.POSITIVE_INFINITY;
    double bestKw = 0;
    double bestCost = 0;
    double curtailedKw = 0;
    double cost = 0;
    for (int r : curtailmentOrder) {
      double endKw = Math.min(mostKw, curtailedKw + scenario.renewablesKw()[r]);
      double savedPerKwh = weights.cost() * renewableCostsPerKwh[r];
      while (curtailedKw < endKw) {
        double nextKw = endKw;
        double perKwh = weights.cost() * scenario.buyPerKwh() + weights.emissions() * gridKgPerKwh;
        if (curtailedKw < -exportLimitKw - residualKw) {
          nextKw = Math.min(endKw, -exportLimitKw - residualKw);
          perKwh = -penalties.surplusPerKwh();
        } else if (curtailedKw < -residualKw) {
          nextKw = Math.min(endKw, -residualKw);
          perKwh = weights.cost() * scenario.sellPerKwh();
        } else if (curtailedKw < grid.maxImportKw() - residualKw) {
          nextKw = Math.min(endKw, grid.maxImportKw() - residualKw);
        } else {
          perKwh += penalties.shortfallPerKwh();
        }
        cost += (perKwh - savedPerKwh) * (nextKw - curtailedKw);
        curtailedKw = nextKw;
        if (cost < bestCost - TIE) {
          bestCost = cost;
          bestKw = curtailedKw;
        }
      }
    }
    return bestKw;
  }

  /** Shares a total curtailment out among the renewables. */
  double[] curtailmentsKw(Scenario scenario, double curtailedKw) {
    double[] sharesKw = new double[renewableCostsPerKwh.length];
    double restKw = curtailedKw;
    for (int r : curtailmentOrder) {
      sharesKw[r] = Math.min(restKw, scenario.renewablesKw()[r]);
      restKw -= sharesKw[r];
    }
    return sharesKw;
  }

  double cost(Scenario scenario, double residualKw, double curtailedKw, double exportLimitKw) {
    double gridKw = residualKw + curtailedKw;
    double cost = weights.cost() * money(scenario, gridKw, curtailedKw, exportLimitKw);
    return gridKw > 0
        ? cost
            + weights.emissions() * hours * gridKgPerKwh * gridKw
            + penalty(shortfallKw(gridKw), 0)
        : cost + penalty(0, surplusKw(gridKw, exportLimitKw));
  }

  double money(Scenario scenario, double gridKw, double curtailedKw, double exportLimitKw) {
    double exchangePerHour =
        gridKw > 0
            ? scenario.buyPerKwh() * gridKw
            : -scenario.sellPerKwh() * Math.min(-gridKw, exportLimitKw);
    double savedPerHour = curtailedKw > 0 ? savedPerHour(scenario, curtailedKw) : 0;
    return hours * (exchangePerHour + scenario.renewablesCostPerHour() - savedPerHour);
  }

  private double savedPerHour(Scenario scenario, double curtailedKw) {
    double perHour = 0;
    double restKw = curtailedKw;
    for (int r : curtailmentOrder) {
      double shareKw = Math.min(restKw, scenario.renewablesKw()[r]);
      perHour += renewableCostsPerKwh[r] * shareKw;
      restKw -= shareKw;
    }
    return perHour;
  }

  double shortfallKw(double gridKw) {
    return gridKw > grid.maxImportKw() ? gridKw - grid.maxImportKw() : 0;
  }

  static double surplusKw(double gridKw, double exportLimitKw) {
    return -gridKw > exportLimitKw ? -gridKw - exportLimitKw : 0;
  }

  double penalty(double shortfallKw, double surplusKw) {
    return hours
        * (penalties.shortfallPerKwh() * shortfallKw + penalties.surplusPerKwh() * surplusKw);
  }
}
