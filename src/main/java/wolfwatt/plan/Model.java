package wolfwatt.plan;

import java.util.ArrayList;
import java.util.List;
import wolfwatt.input.BadInputException;
import wolfwatt.series.Columns;
import wolfwatt.site.Emissions;
import wolfwatt.site.Generator;
import wolfwatt.site.Planning;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * A problem's objective and hard limits. Generators and stores are numbered in the site's order. A
 * model never changes, so threads may share it.
 */
public final class Model {
  /** Just under the lowest price, so that no plan buys energy only to leave it in a store. */
  private static final double END_VALUE_SHARE = 0.99;

  private final Problem problem;
  private final Scenarios scenarios;
  private final double hours;
  private final Planning.Weights weights;
  private final List<Balance> balances = new ArrayList<>();
  private final List<Commitment> commitments = new ArrayList<>();
  private final List<Corridor> corridors = new ArrayList<>();
  private final double[] generatorCostsPerKw;
  private final double[] dischargeCostsPerKw;
  private final double[] endValuesPerKwh;

  /**
   * The model with the site's own scenarios.
   *
   * @throws BadInputException if the problem is past the {@link SizeLimits}
   */
  public Model(Problem problem) {
    this(problem, Scenarios.of(withinLimits(problem)));
  }

  /** The model with other scenarios. */
  public Model(Problem problem, Scenarios scenarios) {
    this.problem = problem;
    this.scenarios = scenarios;
    Site site = problem.site();
    hours = problem.forecast().stepHours();
    weights = site.planning().weights();
    int[] curtailmentOrder = Balance.curtailmentOrder(site.renewables());
    for (int step = 0; step < problem.forecast().steps(); step++) {
      balances.add(new Balance(problem, step, scenarios.at(step), curtailmentOrder));
    }
    generatorCostsPerKw = new double[site.generators().size()];
    for (Generator generator : site.generators()) {
      generatorCostsPerKw[commitments.size()] =
          costPerKw(generator.costPerKwh(), generator.emissions());
      commitments.add(Commitment.of(generator, problem));
    }
    dischargeCostsPerKw = new double[site.stores().size()];
    endValuesPerKwh = new double[site.stores().size()];
    Headroom headroom = new Headroom(problem, balances, commitments);
    for (Store store : site.stores()) {
      dischargeCostsPerKw[corridors.size()] = costPerKw(store.costPerKwh(), store.emissions());
      endValuesPerKwh[corridors.size()] =
          store.endValuePerKwh().orElse(automaticEndValue(store, problem));
      corridors.add(new Corridor(store, problem, headroom));
    }
  }

  private static Problem withinLimits(Problem problem) {
    List<String> excesses = SizeLimits.exceededBy(problem.site(), problem.forecast().steps());
    if (!excesses.isEmpty()) {
      throw new BadInputException(problem.site().name(), String.join("; ", excesses));
    }
    return problem;
  }

  private double costPerKw(double costPerKwh, Emissions emissions) {
    return hours * (weights.cost() * costPerKwh + weights.emissions() * emissions.kgPerKwh());
  }

  /** What a stored kWh saves when it replaces the horizon's cheapest energy. */
  private static double automaticEndValue(Store store, Problem problem) {
    Site site = problem.site();
    double cheapest = Double.POSITIVE_INFINITY;
    if (site.grid().maxImportKw() == 0 && !site.generators().isEmpty()) {
      for (Generator generator : site.generators()) {
        cheapest = Math.min(cheapest, generator.costPerKwh());
      }
    } else {
      for (int step = 0; step < problem.forecast().steps(); step++) {
        cheapest =
            Math.min(
                cheapest, site.grid().buyPerKwh(problem.forecast().value(Columns.PRICE, step)));
      }
    }
    return END_VALUE_SHARE
        * store.dischargeEfficiency()
        * Math.max(0, cheapest - store.costPerKwh());
  }

  public Problem problem() {
    return problem;
  }

  Scenarios scenarios() {
    return scenarios;
  }

  public int steps() {
    return balances.size();
  }

  public double stepHours() {
    return hours;
  }

  public int generators() {
    return commitments.size();
  }

  public int stores() {
    return corridors.size();
  }

  public Balance balance(int step) {
    return balances.get(step);
  }

  public Commitment commitment(int generator) {
    return commitments.get(generator);
  }

  public Corridor corridor(int store) {
    return corridors.get(store);
  }

  /** What a kW of output for one step adds to the objective. */
  public double generatorCostPerKw(int generator) {
    return generatorCostsPerKw[generator];
  }

  /** What running for one step adds to the objective. */
  public double runningCost(int generator) {
    return weights.cost() * hours * commitment(generator).generator().runningCostPerHour();
  }

  /** What a start, or a stop, adds to the objective. */
  public double switchCost(int generator, boolean on) {
    Generator switched = commitment(generator).generator();
    return weights.cost() * (on ? switched.startCost() : switched.stopCost());
  }

  /** What a kW of discharge for one step adds to the objective. */
  public double dischargeCostPerKw(int store) {
    return dischargeCostsPerKw[store];
  }

  /** The money that a kWh left at the horizon's end is worth, as given or derived. */
  public double endValuePerKwh(int store) {
    return endValuesPerKwh[store];
  }

  /** What a kWh left at the horizon's end takes off the objective. */
  public double endCreditPerKwh(int store) {
    return weights.cost() * endValuesPerKwh[store];
  }

  /** What a kW of peak above the free peak adds to the objective. */
  public double peakCostPerKw() {
    return weights.cost() * problem.site().grid().peakChargePerKw();
  }

  /** The penalty for each kWh that the reserve lacks at one step's end. */
  public double reserveCostPerKwh() {
    return hours * problem.conditions().reserve().penaltyPerKwhHour();
  }

  /** The penalty for ending one step with so much in all stores together. */
  public double reservePenalty(double storedKwh) {
    return reserveCostPerKwh()
        * Math.max(0, problem.conditions().reserve().energyKwh() - storedKwh);
  }

  /** The schedule's plan, with its score and the hard limits that it breaks. */
  public Plan evaluate(Schedule schedule) {
    return new Evaluation(this, schedule).plan();
  }

  /** The objective alone, quickly. It does not look at the hard limits. */
  public double objective(Schedule schedule) {
    double sum = reservePenalty(schedule);
    double peakKw = problem.conditions().freePeakKw();
    for (int step = 0; step < steps(); step++) {
      double supplyKw = schedule.supplyKw(step);
      sum += balance(step).expectedCost(supplyKw, schedule.dischargeKw(step));
      if (peakCostPerKw() > 0) {
        peakKw = Math.max(peakKw, balance(step).peakImportKw(supplyKw));
      }
    }
    for (int g = 0; g < generators(); g++) {
      sum += generatorCost(g, schedule.generatorsKw()[g]);
    }
    for (int s = 0; s < stores(); s++) {
      sum += storeCost(s, schedule.storesKw()[s]);
    }
    return sum + peakCostPerKw() * (peakKw - problem.conditions().freePeakKw());
  }

  private double generatorCost(int generator, double[] powersKw) {
    boolean wasOn = commitment(generator).initiallyOn();
    double runningCost = runningCost(generator);
    double sum = 0;
    for (double powerKw : powersKw) {
      boolean on = Commitment.isOn(powerKw);
      sum +=
          generatorCostsPerKw[generator] * powerKw
              + (on ? runningCost : 0)
              + (on == wasOn ? 0 : switchCost(generator, on));
      wasOn = on;
    }
    return sum;
  }

  private double storeCost(int store, double[] powersKw) {
    double sum = 0;
    for (double powerKw : powersKw) {
      sum +=
          dischargeCostsPerKw[store] * Math.max(powerKw, 0)
              - endCreditPerKwh(store) * corridor(store).store().levelChangeKwh(powerKw, hours);
    }
    return sum;
  }

  double reservePenalty(Schedule schedule) {
    if (problem.conditions().reserve().penaltyPerKwhHour() == 0) {
      return 0;
    }
    double storedKwh = 0;
    for (int s = 0; s < stores(); s++) {
      storedKwh += corridor(s).initialKwh();
    }
    double sum = 0;
    for (int step = 0; step < steps(); step++) {
      for (int s = 0; s < stores(); s++) {
        storedKwh += corridor(s).store().levelChangeKwh(schedule.storesKw()[s][step], hours);
      }
      sum += reservePenalty(storedKwh);
    }
    return sum;
  }
}
