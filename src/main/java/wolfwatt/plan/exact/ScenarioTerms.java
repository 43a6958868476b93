package wolfwatt.plan.exact;

import wolfwatt.plan.Balance;
import wolfwatt.plan.Model;
import wolfwatt.plan.Scenario;
import wolfwatt.plan.exact.Programme.Variable;
import wolfwatt.site.Grid;
import wolfwatt.site.Planning;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;

/**
 * The grid and curtailment in one scenario of one step. Where each further kW of supply is worth no
 * more than the last, minimising fills the flows in the model's order by itself; only elsewhere do
 * binaries enforce that order.
 */
final class ScenarioTerms {
  private final Programme programme;
  private final Site site;
  private final Scenario scenario;
  private final Supply supply;
  private final String suffix;

  /** What a kW for this step counts in the objective, per unit of a price per kWh. */
  private final double weightedHours;

  private final Sum curtailedKw = new Sum();
  private final Variable bought;
  private final Variable shortfall;
  private final Variable sold;
  private final Variable surplus;
  private final double mostCurtailedKw;
  private final double mostInflowKw;
  private final double mostOutflowKw;

  /** Adds every scenario of a step. */
  static Exchange addAll(Programme programme, Model model, int step, Supply supply) {
    Sum importKw = new Sum();
    boolean wastePays = false;
    boolean sellsOnlyFromStores = false;
    for (int i = 0; i < model.balance(step).scenarios().size(); i++) {
      ScenarioTerms terms = new ScenarioTerms(programme, model, step, i, supply);
      importKw.plus(terms.scenario.weight(), terms.inflowKw());
      wastePays |= terms.wastePays();
      sellsOnlyFromStores |= terms.sellsOnlyFromStores();
    }
    return new Exchange(importKw, 0, wastePays, sellsOnlyFromStores);
  }

  private ScenarioTerms(Programme programme, Model model, int step, int index, Supply supply) {
    this.programme = programme;
    this.supply = supply;
    site = model.problem().site();
    scenario = model.balance(step).scenarios().get(index);
    suffix = "_" + step + "_" + index;
    weightedHours = scenario.weight() * model.stepHours();
    mostCurtailedKw = addRenewables();
    double netLoadKw = scenario.netLoadKw();
    mostInflowKw =
        Math.max(0, netLoadKw + (hasPeakCharge() ? 0 : mostCurtailedKw) - supply.leastKw());
    mostOutflowKw = Math.max(0, supply.mostKw() - netLoadKw);

    Planning.Weights weights = site.planning().weights();
    Planning.Penalties penalties = site.planning().penalties();
    Balance balance = model.balance(step);
    double buy =
        weights.cost() * scenario.buyPerKwh()
            + weights.emissions() * balance.gridEmissions().kgPerKwh();
    double mostBoughtKw = Math.min(mostInflowKw, site.grid().maxImportKw());
    double mostSoldKw = Math.min(mostOutflowKw, balance.exportLimitKw(supply.mostDischargeKw()));
    bought = flow("import_kw", mostBoughtKw, buy);
    shortfall =
        flow("shortfall_kw", mostInflowKw - mostBoughtKw, buy + penalties.shortfallPerKwh());
    sold = flow("export_kw", mostSoldKw, -weights.cost() * scenario.sellPerKwh());
    surplus =
        flow("surplus_kw", mostOutflowKw - balance.exportLimitKw(0), penalties.surplusPerKwh());

    programme.equal(
        inflowKw().minus(sold).minus(surplus).plus(1, supply.totalKw()).plus(-1, curtailedKw),
        netLoadKw);
    if (sellsOnlyFromStores()) {
      programme.atMost(Sum.of(sold).plus(-1, supply.dischargeKw()), 0);
    }
    if (gainsFromBothDirections()) {
      keepToOneDirection();
    }
    if (isPossible(sold) && isPossible(surplus) && sold.cost() > surplus.cost()) {
      sellBeforeWasting();
    }
  }

  /** Returns the most that can be curtailed. */
  private double addRenewables() {
    double mostKw = 0;
    for (int r = 0; r < site.renewables().size(); r++) {
      Renewable renewable = site.renewables().get(r);
      double availableKw = scenario.renewablesKw()[r];
      double costPerKwh = site.planning().weights().cost() * renewable.costPerKwh();
      programme.addFixedCost(weightedHours * costPerKwh * availableKw);
      if (renewable.curtailable() && availableKw > 0) {
        curtailedKw.plus(flow("renewable" + r + "_curtailed_kw", availableKw, -costPerKwh));
        mostKw += availableKw;
      }
    }
    return mostKw;
  }

  private Variable flow(String name, double mostKw, double costPerKwh) {
    return programme.continuous(name + suffix, 0, Math.max(0, mostKw), weightedHours * costPerKwh);
  }

  /** Under a peak charge, curtailing counts as an outflow: it may not go with an import. */
  private Sum outflowKw() {
    return Sum.of(sold).plus(surplus).plus(hasPeakCharge() ? 1 : 0, curtailedKw);
  }

  private boolean gainsFromBothDirections() {
    return cheapest(inflowKw()) + cheapest(outflowKw()) < 0;
  }

  private static double cheapest(Sum flows) {
    return flows.terms().keySet().stream()
        .filter(ScenarioTerms::isPossible)
        .mapToDouble(Variable::cost)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Each flow has its own row, which is tighter than one for each direction. */
  private void keepToOneDirection() {
    Variable importing = programme.binary("importing" + suffix, 0);
    for (Variable flow : inflowKw().terms().keySet()) {
      programme.atMost(Sum.of(flow).plus(-flow.upper(), importing), 0);
    }
    for (Variable flow : outflowKw().terms().keySet()) {
      programme.atMost(Sum.of(flow).plus(flow.upper(), importing), flow.upper());
    }
  }

  /** A surplus needs the export to have reached one of its limits, however badly it pays. */
  private void sellBeforeWasting() {
    Variable atLimit = programme.binary("export_at_limit" + suffix, 0);
    programme.atLeast(Sum.of(sold).plus(-sold.upper(), atLimit), 0);
    Sum excess = Sum.of(surplus).plus(-surplus.upper(), atLimit);
    if (sellsOnlyFromStores()) {
      double mostKw = supply.mostDischargeKw();
      Variable atDischarge = programme.binary("export_at_discharge" + suffix, 0);
      programme.atLeast(
          Sum.of(sold).plus(-1, supply.dischargeKw()).plus(-mostKw, atDischarge), -mostKw);
      excess.plus(-surplus.upper(), atDischarge);
    }
    programme.atMost(excess, 0);
  }

  private boolean hasPeakCharge() {
    return site.grid().peakChargePerKw() > 0;
  }

  private static boolean isPossible(Variable flow) {
    return flow.upper() > 0;
  }

  private Sum inflowKw() {
    return Sum.of(bought).plus(shortfall);
  }

  private boolean sellsOnlyFromStores() {
    return site.grid().exportFrom() == Grid.ExportFrom.STORAGE && isPossible(sold);
  }

  private boolean wastePays() {
    return cheapest(inflowKw()) < 0
        || (isPossible(sold) && sold.cost() > 0)
        || (surplus.cost() > 0 && surplus.upper() > mostCurtailedKw)
        || curtailedKw.terms().keySet().stream().anyMatch(flow -> flow.cost() > 0);
  }
}
