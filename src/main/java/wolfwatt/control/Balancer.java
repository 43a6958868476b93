package wolfwatt.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import wolfwatt.plan.PlanStep;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Renewable;
import wolfwatt.site.Store;

/**
 * Moves the levers until the grid carries what it should.
 *
 * <p>Cost goes first, then the peak, then the grid's limits, so that each later stage overrules the
 * ones before. No stage can overrule the equipment, whose limits are the levers' own.
 */
final class Balancer {
  /** Aims this share inside a limit, so that noise does not cross it. */
  private static final double LIMIT_MARGIN = 0.01;

  private static final double NEGLIGIBLE_KW = 1e-9;

  private final Situation now;
  private final double demandKw;
  private final List<Lever> levers;
  private final List<Lever> stores;
  private final List<Lever> generators;
  private final List<Lever> renewables;
  private final List<Lever> held;
  private Correction correction = Correction.NONE;

  /**
   * The levers and the grid together must supply {@code demandKw}. Generators come cheapest first.
   */
  Balancer(Situation now, double demandKw, List<Lever> levers) {
    this.now = now;
    this.demandKw = demandKw;
    this.levers = levers;
    this.stores = free(Store.class);
    this.generators = free(Generator.class);
    this.renewables =
        free(Renewable.class).stream()
            .sorted(Comparator.comparingDouble(Balancer::costPerKwh))
            .toList();
    this.held =
        levers.stream().filter(lever -> lever.isHeld() && !now.isParking(lever.asset())).toList();
  }

  double gridKw() {
    return demandKw - levers.stream().mapToDouble(Lever::kw).sum();
  }

  Correction balance(GridTarget target) {
    Grid grid = now.site().grid();
    // A generator planned between its limits is the marginal source, so it takes errors before a
    // store.
    List<Lever> marginal = generators.stream().filter(this::isPlannedAtPartLoad).toList();
    List<Lever> dearestFirst = reversed(generators);
    List<Lever> curtailment = reversed(renewables);
    List<Lever> upward = joined(List.of(renewables, marginal, stores, generators));
    List<Lever> downward = joined(List.of(reversed(marginal), stores, dearestFirst, curtailment));

    lowerImportTo(target.highKw(), joined(List.of(marginal, stores)), Correction.COST);
    raiseImportTo(target.lowKw(), joined(List.of(reversed(marginal), stores)), Correction.COST);
    now.step().ifPresent(this::avoidLosses);
    lowerImportTo(target.peakKw(), upward, Correction.PEAK);
    if (grid.exportFrom() == Grid.ExportFrom.STORAGE) {
      exportOnlyFromStores(joined(List.of(dearestFirst, curtailment)), downward);
    }
    raiseImportTo(
        -inside(grid.maxExportKw()), joined(List.of(downward, held)), Correction.EXPORT_LIMIT);
    lowerImportTo(
        inside(grid.maxImportKw()), joined(List.of(upward, held)), Correction.IMPORT_LIMIT);
    return correction;
  }

  /** Goes back to the last setpoints if the new ones hardly differ and no limit is at stake. */
  void keepIfClose(ToDoubleFunction<Lever> lastKw, GridTarget target) {
    List<Lever> steered = joined(List.of(stores, generators));
    double distanceKw = 0;
    double gridKw = gridKw();
    for (Lever lever : steered) {
      double kw = lastKw.applyAsDouble(lever);
      // A store that should rest gets a true 0, not what is left of its last task.
      if (!lever.allows(kw) || (lever.kw() == 0 && kw != 0)) {
        return;
      }
      distanceKw += Math.abs(kw - lever.kw());
      gridKw += lever.kw() - kw;
    }
    Grid grid = now.site().grid();
    boolean withinLimits =
        gridKw >= -grid.maxExportKw() && gridKw <= Math.min(grid.maxImportKw(), target.peakKw());
    if (distanceKw <= now.settings().deadBandKw() && withinLimits) {
      steered.forEach(lever -> lever.set(lastKw.applyAsDouble(lever)));
    }
  }

  /** How much more the renewables could give before the export limit would call for curtailment. */
  double headroomKw() {
    double slackKw =
        joined(List.of(stores, generators)).stream()
            .mapToDouble(lever -> lever.kw() - lever.lowKw())
            .sum();
    return Math.max(0, gridKw() + now.site().grid().maxExportKw() + slackKw);
  }

  /** Never pays to export what could be left unmade, nor makes what is cheaper to buy. */
  private void avoidLosses(PlanStep step) {
    Grid grid = now.site().grid();
    double sell = now.weighted(step.sellPerKwh(), 0);
    double buy = now.weighted(step.buyPerKwh(), grid.emissions().kgPerKwh());
    double plannedExportKw = Math.max(0, -step.gridKw());
    for (Lever lever : reversed(generators)) {
      if (now.weightedPerKwh((Generator) lever.asset()) > sell) {
        raiseImportTo(-plannedExportKw, List.of(lever), Correction.COST);
      }
    }
    for (Lever lever : reversed(renewables)) {
      double own = now.weighted(costPerKwh(lever), 0);
      if (own > buy && grid.peakChargePerKw() == 0) {
        raiseImportTo(grid.maxImportKw(), List.of(lever), Correction.COST);
      } else if (own > sell) {
        raiseImportTo(0, List.of(lever), Correction.COST);
      }
    }
  }

  private void exportOnlyFromStores(List<Lever> makers, List<Lever> downward) {
    double dischargeKw =
        levers.stream()
            .filter(lever -> lever.asset() instanceof Store)
            .mapToDouble(lever -> Math.max(0, lever.kw()))
            .sum();
    if (dischargeKw > 0) {
      raiseImportTo(-dischargeKw, makers, Correction.EXPORT_LIMIT);
    }
    if (gridKw()
        < -dischargeKw - (dischargeKw > 0 ? now.settings().deadBandKw() + NEGLIGIBLE_KW : 0)) {
      raiseImportTo(0, downward, Correction.EXPORT_LIMIT);
    }
  }

  private void lowerImportTo(double ceilingKw, List<Lever> order, Correction reason) {
    if (gridKw() > ceilingKw) {
      move(gridKw() - ceilingKw, order, reason);
    }
  }

  private void raiseImportTo(double floorKw, List<Lever> order, Correction reason) {
    if (gridKw() < floorKw) {
      move(gridKw() - floorKw, order, reason);
    }
  }

  private void move(double changeKw, List<Lever> order, Correction reason) {
    double beforeKw = gridKw();
    double leftKw = changeKw;
    for (Lever lever : order) {
      // Rounding must not leave a resting store with a setpoint of 1e-15 kW.
      if (Math.abs(leftKw) > NEGLIGIBLE_KW) {
        leftKw = Numbers.orElse(lever.take(leftKw), 0);
      }
    }
    if (Math.abs(gridKw() - beforeKw) > now.settings().deadBandKw() + NEGLIGIBLE_KW
        && reason.compareTo(correction) > 0) {
      correction = reason;
    }
  }

  private double inside(double limitKw) {
    return limitKw - Math.min(LIMIT_MARGIN * limitKw, 2 * now.settings().deadBandKw());
  }

  private boolean isPlannedAtPartLoad(Lever lever) {
    Generator generator = (Generator) lever.asset();
    double plannedKw = now.step().map(step -> step.setpointKw(generator.id())).orElse(0.0);
    double edgeKw = generator.maxKw() * 1e-6;
    return plannedKw > generator.minKw() + edgeKw && plannedKw < generator.maxKw() - edgeKw;
  }

  private List<Lever> free(Class<? extends Asset> kind) {
    return levers.stream()
        .filter(lever -> kind.isInstance(lever.asset()) && !lever.isHeld())
        .toList();
  }

  private static double costPerKwh(Lever renewable) {
    return ((Renewable) renewable.asset()).costPerKwh();
  }

  private static List<Lever> joined(List<List<Lever>> groups) {
    return groups.stream().flatMap(List::stream).toList();
  }

  private static List<Lever> reversed(List<Lever> order) {
    List<Lever> copy = new ArrayList<>(order);
    Collections.reverse(copy);
    return copy;
  }
}
