package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.List;
import wolfwatt.plan.Balance;
import wolfwatt.plan.Model;
import wolfwatt.plan.Scenario;
import wolfwatt.site.Generator;
import wolfwatt.site.Store;

/**
 * A step's {@link Balance} as curves of supply, the sum of all generators' and stores' powers.
 *
 * <p>Where only stores may export, the cost also depends on their discharge. Until that reaches the
 * export limit, the cost splits into {@code unlimited(supply) + unsellable(supply − discharge)}.
 *
 * @param limited the cost when the full export limit applies
 * @param unlimited the cost if everything could be exported
 * @param unsellable what is lost because only discharge may be exported
 * @param fullDischargeKw the discharge from which {@code limited} applies; 0 if it always does
 * @param importKw the expected import, for the peak charge
 */
record StepCurves(
    Curve limited, Curve unlimited, Curve unsellable, double fullDischargeKw, Curve importKw) {
  /** Up to so many scenarios, curves keep every corner. */
  private static final int EXACT_SCENARIOS = 16;

  // Shares of a step's usual cost.
  private static final double ROUNDING = 1e-9;
  private static final double THINNING = 1e-5;

  /** The most by which one of a step's curves may err, as a share of a step's usual cost. */
  static double error(Balance balance) {
    int scenarios = balance.scenarios().size();
    return (scenarios > EXACT_SCENARIOS ? THINNING : 0) + (scenarios + 1) * ROUNDING;
  }

  static List<StepCurves> of(Model model, Scale scale) {
    Tabulator tabulator = new Tabulator(model, scale);
    List<StepCurves> steps = new ArrayList<>();
    for (int step = 0; step < model.steps(); step++) {
      steps.add(tabulator.curves(model.balance(step)));
    }
    return steps;
  }

  /** The cost of supply while the stores discharge so much. */
  Curve cost(double dischargeKw) {
    return dischargeKw >= fullDischargeKw
        ? limited
        : unlimited.plus(unsellable.shifted(dischargeKw, 0));
  }

  /** These curves with a further cost of supply. */
  StepCurves plus(Curve extra) {
    Curve raised = limited.plus(extra);
    return new StepCurves(
        raised,
        fullDischargeKw == 0 ? raised : unlimited.plus(extra),
        unsellable,
        fullDischargeKw,
        importKw);
  }

  /** Curves that ignore the discharge, and are nowhere above the true cost. */
  static StepCurves relaxed(Model model, Scale scale, int step) {
    return new Tabulator(model, scale).relaxed(model.balance(step));
  }

  private static final class Tabulator {
    private final Model model;
    private final Scale scale;
    private final double fromKw;
    private final double toKw;

    Tabulator(Model model, Scale scale) {
      this.model = model;
      this.scale = scale;
      double lowKw = -scale.powerKw();
      double highKw = scale.powerKw();
      for (Store store : model.problem().site().stores()) {
        lowKw -= store.maxChargeKw() + store.maxDischargeKw();
        highKw += store.maxDischargeKw();
      }
      for (Generator generator : model.problem().site().generators()) {
        highKw += generator.maxKw();
      }
      fromKw = lowKw;
      toKw = highKw;
    }

    StepCurves curves(Balance balance) {
      double limitKw = balance.exportLimitKw(Double.POSITIVE_INFINITY);
      if (balance.exportLimitKw(0) == limitKw) {
        return whateverTheDischarge(cost(balance, limitKw), balance);
      }
      Curve unlimited = cost(balance, Double.POSITIVE_INFINITY);
      Curve unsellable =
          thin(balance, cost(balance, 0).plus(unlimited.times(-1)), scale.stepCost());
      return new StepCurves(
          cost(balance, limitKw), unlimited, unsellable, limitKw, importKw(balance));
    }

    /** Each scenario's cost moves one way with the export limit, so it is lowest at an end. */
    StepCurves relaxed(Balance balance) {
      List<Curve> terms = new ArrayList<>();
      for (Scenario scenario : balance.scenarios()) {
        Curve most = cost(balance, scenario, balance.exportLimitKw(Double.POSITIVE_INFINITY));
        terms.add(most.min(cost(balance, scenario, balance.exportLimitKw(0)), 0));
      }
      return whateverTheDischarge(thin(balance, sum(terms), scale.stepCost()), balance);
    }

    private StepCurves whateverTheDischarge(Curve cost, Balance balance) {
      return new StepCurves(cost, cost, Curve.line(fromKw, toKw, 0, 0), 0, importKw(balance));
    }

    private Curve cost(Balance balance, double exportLimitKw) {
      List<Curve> terms = new ArrayList<>();
      for (Scenario scenario : balance.scenarios()) {
        terms.add(cost(balance, scenario, exportLimitKw));
      }
      return thin(balance, sum(terms), scale.stepCost());
    }

    private Curve cost(Balance balance, Scenario scenario, double exportLimitKw) {
      double[] cornersKw = balance.cornersKw(scenario, exportLimitKw);
      Curve.Builder cost = new Curve.Builder(cornersKw.length + 2);
      cost.add(fromKw, balance.weightedCost(scenario, fromKw, exportLimitKw));
      for (double kw : cornersKw) {
        if (kw > fromKw && kw < toKw) {
          cost.add(kw, balance.weightedCost(scenario, kw, exportLimitKw));
        }
      }
      return cost.add(toKw, balance.weightedCost(scenario, toKw, exportLimitKw))
          .build()
          .simplified(ROUNDING * scale.stepCost());
    }

    private Curve importKw(Balance balance) {
      if (model.peakCostPerKw() == 0) {
        return Curve.line(fromKw, toKw, 0, 0);
      }
      List<Curve> terms = new ArrayList<>();
      for (Scenario scenario : balance.scenarios()) {
        terms.add(
            Curve.line(fromKw, toKw, scenario.netLoadKw(), -1)
                .excessOver(0)
                .times(scenario.weight()));
      }
      return thin(balance, sum(terms), scale.stepCost() / model.peakCostPerKw());
    }

    private static Curve sum(List<Curve> terms) {
      int half = terms.size() / 2;
      return half == 0
          ? terms.get(0)
          : sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
    }

    private static Curve thin(Balance balance, Curve curve, double usualValue) {
      return curve.simplified(
          (balance.scenarios().size() > EXACT_SCENARIOS ? THINNING : ROUNDING) * usualValue);
    }
  }
}
