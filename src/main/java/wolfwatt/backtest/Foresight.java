package wolfwatt.backtest;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import wolfwatt.input.Durations;
import wolfwatt.plan.exact.OrTools;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Planning;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * The best that could be done with the whole period known, as one linear programme.
 *
 * <p>It is a bound that no controller can beat, not always a schedule that one could follow: a
 * generator may run for a share of a step and has no timers, and where prices reward it, a step may
 * be split between import and export, or between charge and discharge.
 */
final class Foresight {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
  private static final Duration TIME_LIMIT = Duration.ofMinutes(5);

  /** Why there is no bound. */
  static final class UnsolvedException extends Exception {
    private static final long serialVersionUID = 1L;

    UnsolvedException(String reason) {
      super(reason);
    }
  }

  private record Unit(MPVariable output, MPVariable running) {}

  private record Tank(MPVariable charge, MPVariable discharge, MPVariable level) {}

  private record Step(
      Sample sample,
      MPVariable bought,
      MPVariable shortfall,
      MPVariable sold,
      MPVariable surplus,
      List<MPVariable> renewables,
      List<Unit> units,
      List<Tank> tanks) {}

  private final Site site;
  private final Period period;
  private final MPSolver programme;
  private final List<Step> steps = new ArrayList<>();
  private final Map<YearMonth, MPVariable> peaks = new HashMap<>();
  private final Map<PeakWindow, MPConstraint> windows = new HashMap<>();

  private Foresight(Site site, Period period, MPSolver programme) {
    this.site = site;
    this.period = period;
    this.programme = programme;
  }

  static List<Flow> run(Site site, Period period) throws UnsolvedException {
    try {
      OrTools.load();
    } catch (OrTools.UnavailableException e) {
      throw new UnsolvedException(String.valueOf(e.getMessage()));
    }
    MPSolver programme = MPSolver.createSolver("CLP");
    try {
      return new Foresight(site, period, programme).solve();
    } finally {
      programme.delete();
    }
  }

  private List<Flow> solve() throws UnsolvedException {
    period.samples().forEach(this::add);
    programme.setTimeLimit(TIME_LIMIT.toMillis());
    if (programme.solve() != MPSolver.ResultStatus.OPTIMAL) {
      throw new UnsolvedException(
          "its linear programme was not solved within " + Durations.format(TIME_LIMIT));
    }
    return steps.stream().map(this::flow).toList();
  }

  private void add(Sample sample) {
    Grid grid = site.grid();
    Planning.Penalties penalties = site.planning().penalties();
    double mostInKw =
        Math.max(0, sample.loadKw()) + site.stores().stream().mapToDouble(Store::maxChargeKw).sum();
    double mostOutKw =
        Math.max(0, -sample.loadKw())
            + Arrays.stream(sample.availableKw()).sum()
            + site.generators().stream().mapToDouble(Generator::maxKw).sum()
            + site.stores().stream().mapToDouble(Store::maxDischargeKw).sum();
    double buy = grid.maxImportKw() == 0 ? 0 : perKw(sample.buyPerKwh(), sample.gridKgPerKwh());
    Step step =
        new Step(
            sample,
            variable(0, Math.min(mostInKw, grid.maxImportKw()), buy),
            variable(
                0,
                Math.max(0, mostInKw - grid.maxImportKw()),
                buy + period.hours() * penalties.shortfallPerKwh()),
            variable(0, Math.min(mostOutKw, grid.maxExportKw()), perKw(-sample.sellPerKwh(), 0)),
            variable(0, mostOutKw, period.hours() * penalties.surplusPerKwh()),
            each(
                site.renewables(),
                r -> renewable(site.renewables().get(r), sample.availableKw()[r])),
            each(site.generators(), this::unit),
            each(site.stores(), this::tank));
    balance(step);
    if (sample.sellPerKwh() > sample.buyPerKwh()) {
      shareTheStep(step.bought, step.sold);
    }
    if (grid.exportFrom() == Grid.ExportFrom.STORAGE) {
      MPConstraint fromStores = programme.makeConstraint(0, UNBOUNDED);
      fromStores.setCoefficient(step.sold, -1);
      step.tanks.forEach(tank -> fromStores.setCoefficient(tank.discharge, 1));
    }
    if (grid.peakChargePerKw() > 0 && grid.maxImportKw() > 0) {
      chargePeak(step);
    }
    steps.add(step);
  }

  private void balance(Step step) {
    MPConstraint bus = programme.makeConstraint(step.sample.loadKw(), step.sample.loadKw());
    bus.setCoefficient(step.bought, 1);
    bus.setCoefficient(step.shortfall, 1);
    bus.setCoefficient(step.sold, -1);
    bus.setCoefficient(step.surplus, -1);
    step.renewables.forEach(output -> bus.setCoefficient(output, 1));
    step.units.forEach(unit -> bus.setCoefficient(unit.output, 1));
    for (Tank tank : step.tanks) {
      bus.setCoefficient(tank.discharge, 1);
      bus.setCoefficient(tank.charge, -1);
    }
  }

  private MPVariable renewable(Renewable renewable, double availableKw) {
    return variable(
        renewable.curtailable() ? 0 : availableKw, availableKw, perKw(renewable.costPerKwh(), 0));
  }

  private Unit unit(int index) {
    Generator generator = site.generators().get(index);
    MPVariable output =
        variable(
            0, generator.maxKw(), perKw(generator.costPerKwh(), generator.emissions().kgPerKwh()));
    MPVariable running = variable(0, 1, perKw(generator.runningCostPerHour(), 0));
    constrain(0, UNBOUNDED, output, 1, running, -generator.minKw());
    constrain(0, UNBOUNDED, output, -1, running, generator.maxKw());
    double initially = steps.isEmpty() && generator.initiallyOn() ? 1 : 0;
    double weight = site.planning().weights().cost();
    MPVariable start = variable(0, 1, weight * generator.startCost());
    MPVariable stop = variable(0, 1, weight * generator.stopCost());
    MPConstraint switching = constrain(initially, initially, start, -1, stop, 1);
    switching.setCoefficient(running, 1);
    last().ifPresent(last -> switching.setCoefficient(last.units.get(index).running, -1));
    return new Unit(output, running);
  }

  private Tank tank(int index) {
    Store store = site.stores().get(index);
    MPVariable charge = variable(0, store.maxChargeKw(), 0);
    MPVariable discharge =
        variable(
            0, store.maxDischargeKw(), perKw(store.costPerKwh(), store.emissions().kgPerKwh()));
    MPVariable level =
        variable(
            Math.min(store.minKwh(), store.initialKwh()),
            Math.max(store.maxKwh(), store.initialKwh()),
            0);
    double initialKwh = steps.isEmpty() ? store.initialKwh() : 0;
    MPConstraint change =
        constrain(
            initialKwh,
            initialKwh,
            charge,
            -store.levelChangeKwh(-1, period.hours()),
            discharge,
            -store.levelChangeKwh(1, period.hours()));
    change.setCoefficient(level, 1);
    last().ifPresent(last -> change.setCoefficient(last.tanks.get(index).level, -1));
    return new Tank(charge, discharge, level);
  }

  /** Lets two opposite flows have only a share of the step each. */
  private void shareTheStep(MPVariable one, MPVariable other) {
    if (one.ub() > 0 && other.ub() > 0) {
      constrain(0, 1, one, 1 / one.ub(), other, 1 / other.ub());
    }
  }

  private void chargePeak(Step step) {
    PeakWindow window = PeakWindow.at(site, period, step.sample.time());
    double perKw = site.planning().weights().cost() * site.grid().peakChargePerKw();
    MPVariable peak =
        peaks.computeIfAbsent(
            window.month(), month -> variable(window.paidKw(site, period), UNBOUNDED, perKw));
    MPConstraint mean =
        windows.computeIfAbsent(window, key -> programme.makeConstraint(0, UNBOUNDED));
    mean.setCoefficient(peak, 1);
    mean.setCoefficient(step.bought, -period.hours() / window.hours());
    mean.setCoefficient(step.shortfall, -period.hours() / window.hours());
  }

  private Flow flow(Step step) {
    return new Flow(
        step.sample,
        Flow.Exchange.of(
            site.grid(),
            step.bought.solutionValue() + step.shortfall.solutionValue(),
            step.sold.solutionValue(),
            step.surplus.solutionValue()),
        values(step.renewables, MPVariable::solutionValue),
        values(step.units, unit -> unit.output.solutionValue()),
        values(step.units, unit -> unit.running.solutionValue()),
        values(step.tanks, tank -> tank.discharge.solutionValue() - tank.charge.solutionValue()),
        values(step.tanks, tank -> tank.level.solutionValue()));
  }

  /** What a kW for one step adds to the site's objective. */
  private double perKw(double costPerKwh, double kgPerKwh) {
    Planning.Weights weights = site.planning().weights();
    return period.hours() * (weights.cost() * costPerKwh + weights.emissions() * kgPerKwh);
  }

  private MPVariable variable(double low, double high, double cost) {
    MPVariable variable = programme.makeNumVar(low, high, "");
    programme.objective().setCoefficient(variable, cost);
    return variable;
  }

  private MPConstraint constrain(
      double low, double high, MPVariable x, double timesX, MPVariable y, double timesY) {
    MPConstraint constraint = programme.makeConstraint(low, high);
    constraint.setCoefficient(x, timesX);
    constraint.setCoefficient(y, timesY);
    return constraint;
  }

  private Optional<Step> last() {
    return steps.isEmpty() ? Optional.empty() : Optional.of(steps.get(steps.size() - 1));
  }

  private static <T> List<T> each(List<?> assets, IntFunction<T> variables) {
    return IntStream.range(0, assets.size()).mapToObj(variables).toList();
  }

  private static <T> double[] values(List<T> variables, ToDoubleFunction<T> value) {
    return variables.stream().mapToDouble(value).toArray();
  }
}
