package wolfwatt.plan.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import wolfwatt.plan.Balance;
import wolfwatt.plan.Model;
import wolfwatt.plan.Scenario;
import wolfwatt.plan.exact.Programme.Variable;

/**
 * A step's expected cost as one polyline of the supply: a single row for all scenarios, and a
 * binary only at each corner that bends the wrong way.
 */
final class CostCurve {
  private static final double SAME_KW = 1e-6;
  private static final double ROUNDING = 1e-9;

  private record Corner(double supplyKw, double cost, double importKw) {
    static Corner at(double supplyKw, Balance balance) {
      return new Corner(
          supplyKw, balance.expectedCost(supplyKw, 0), balance.peakImportKw(supplyKw));
    }

    double costSlope(Corner next) {
      return (next.cost - cost) / (next.supplyKw - supplyKw);
    }

    double importSlope(Corner next) {
      return (next.importKw - importKw) / (next.supplyKw - supplyKw);
    }

    boolean liesOnLine(Corner before, Corner after) {
      double runKw = supplyKw - before.supplyKw;
      return isClose(cost, before.cost + runKw * before.costSlope(after))
          && isClose(importKw, before.importKw + runKw * before.importSlope(after));
    }

    private static boolean isClose(double value, double other) {
      return Math.abs(value - other) <= ROUNDING * (1 + Math.abs(value));
    }
  }

  private final Supply supply;
  private final int step;
  private final List<Corner> corners;

  private CostCurve(Supply supply, int step, List<Corner> corners) {
    this.supply = supply;
    this.step = step;
    this.corners = corners;
  }

  /**
   * Empty where the cost also depends on how much of the supply is discharge, or where the best
   * curtailment jumps, which makes a corner in a place that is not known beforehand.
   */
  static Optional<CostCurve> of(Model model, int step, Supply supply) {
    Balance balance = model.balance(step);
    if (balance.exportLimitKw(0) < balance.exportLimitKw(supply.mostDischargeKw())) {
      return Optional.empty();
    }
    NavigableSet<Double> placesKw = new TreeSet<>(List.of(supply.mostKw()));
    for (Scenario scenario : balance.scenarios()) {
      Arrays.stream(balance.cornersKw(scenario, balance.exportLimitKw(0))).forEach(placesKw::add);
    }
    List<Corner> corners = new ArrayList<>(List.of(Corner.at(supply.leastKw(), balance)));
    for (double placeKw : placesKw.headSet(supply.mostKw(), true)) {
      Corner last = corners.get(corners.size() - 1);
      if (placeKw > last.supplyKw() + SAME_KW) {
        Corner next = Corner.at(placeKw, balance);
        // Between two places the cost is the least of some lines, so its middle shows any bend.
        if (!Corner.at((last.supplyKw() + placeKw) / 2, balance).liesOnLine(last, next)) {
          return Optional.empty();
        }
        if (corners.size() > 1 && last.liesOnLine(corners.get(corners.size() - 2), next)) {
          corners.remove(corners.size() - 1);
        }
        corners.add(next);
      }
    }
    return Optional.of(new CostCurve(supply, step, corners));
  }

  /** Pieces count from the cheapest corner, so that no large penalties have to cancel out. */
  Exchange addTo(Programme programme) {
    Corner origin = Collections.min(corners, Comparator.comparingDouble(Corner::cost));
    List<Variable> pieces = new ArrayList<>();
    Sum originKw = new Sum().plus(1, supply.totalKw());
    Sum importKw = new Sum();
    for (int i = 1; i < corners.size(); i++) {
      Corner from = corners.get(i - 1);
      Corner to = corners.get(i);
      double widthKw = to.supplyKw() - from.supplyKw();
      double emptyKw = from.supplyKw() < origin.supplyKw() ? -widthKw : 0;
      Variable piece =
          programme.continuous(
              "supply_kw_" + step + "_" + i, emptyKw, emptyKw + widthKw, from.costSlope(to));
      pieces.add(piece);
      originKw.minus(piece);
      importKw.plus(from.importSlope(to), piece);
    }
    programme.addFixedCost(origin.cost());
    programme.equal(originKw, origin.supplyKw());
    fillInOrder(programme, pieces);
    boolean rises = pieces.stream().anyMatch(piece -> piece.cost() > ROUNDING);
    return new Exchange(importKw, origin.importKw(), rises, false);
  }

  /** Within a run of ever dearer pieces, minimising keeps the order by itself. */
  private void fillInOrder(Programme programme, List<Variable> pieces) {
    List<List<Variable>> runs = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      if (i == 0 || pieces.get(i).cost() < pieces.get(i - 1).cost() - ROUNDING) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(pieces.get(i));
    }
    for (int run = 1; run < runs.size(); run++) {
      Variable reached = programme.binary("past_corner_" + step + "_" + run, 0);
      for (Variable piece : runs.get(run - 1)) {
        programme.atLeast(
            Sum.of(piece).plus(piece.lower() - piece.upper(), reached), piece.lower());
      }
      for (Variable piece : runs.get(run)) {
        programme.atMost(Sum.of(piece).plus(piece.lower() - piece.upper(), reached), piece.lower());
      }
    }
  }
}
