package wolfwatt.plan;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Store;

/** Finds the hard limits that a schedule breaks, and words each as a sentence. */
final class Violations {
  // Far above the rounding of a schedule written with six decimals, and far below any meter.
  private static final double TOLERANCE_KW = 1e-4;
  private static final double TOLERANCE_KWH = 1e-3;

  private final Model model;
  private final List<String> found = new ArrayList<>();

  private Violations(Model model) {
    this.model = model;
  }

  static List<String> of(Model model, Schedule schedule) {
    Violations violations = new Violations(model);
    for (int g = 0; g < model.generators(); g++) {
      violations.checkOutput(model.commitment(g), schedule.generatorsKw()[g]);
      violations.checkTimers(model.commitment(g), schedule.generatorsKw()[g]);
    }
    for (int s = 0; s < model.stores(); s++) {
      violations.checkPower(model.corridor(s), schedule.storesKw()[s]);
      violations.checkLevel(model.corridor(s), schedule.storesKw()[s]);
    }
    return List.copyOf(violations.found);
  }

  private void checkOutput(Commitment commitment, double[] powersKw) {
    Generator generator = commitment.generator();
    for (int step = 0; step < powersKw.length; step++) {
      double kw = powersKw[step];
      if (step < commitment.heldSteps()) {
        checkHold(generator, step, kw, commitment.heldKw());
      } else if (kw > generator.maxKw() + TOLERANCE_KW) {
        add(
            generator,
            step,
            "gives " + number(kw) + " kW, above max_kw " + number(generator.maxKw()));
      } else if (kw < -TOLERANCE_KW
          || (Commitment.isOn(kw) && kw < generator.minKw() - TOLERANCE_KW)) {
        add(
            generator,
            step,
            "gives " + number(kw) + " kW, below min_kw " + number(generator.minKw()));
      }
    }
  }

  private void checkTimers(Commitment commitment, double[] powersKw) {
    boolean wasOn = commitment.forcedOn();
    int freeFrom = commitment.forcedSteps();
    for (int step = commitment.heldSteps(); step < powersKw.length; step++) {
      boolean on = Commitment.isOn(powersKw[step]);
      if (on != wasOn) {
        if (step < freeFrom) {
          add(
              commitment.generator(),
              step,
              on ? "starts before min_down is over" : "stops before min_up is over");
        }
        freeFrom = step + commitment.minSteps(on);
        wasOn = on;
      }
    }
  }

  private void checkPower(Corridor corridor, double[] powersKw) {
    Store store = corridor.store();
    for (int step = 0; step < powersKw.length; step++) {
      double kw = powersKw[step];
      if (step < corridor.heldSteps()) {
        checkHold(store, step, kw, corridor.minKw(step));
      } else if (kw > store.maxDischargeKw() + TOLERANCE_KW) {
        add(
            store,
            step,
            "discharges at "
                + number(kw)
                + " kW, above max_discharge_kw "
                + number(store.maxDischargeKw()));
      } else if (-kw > store.maxChargeKw() + TOLERANCE_KW) {
        add(
            store,
            step,
            "charges at "
                + number(-kw)
                + " kW, above max_charge_kw "
                + number(store.maxChargeKw()));
      }
    }
  }

  /** Only a move outwards counts, so that one excursion is not reported for as long as it lasts. */
  private void checkLevel(Corridor corridor, double[] powersKw) {
    Store store = corridor.store();
    double levelKwh = corridor.initialKwh();
    double floorKwh = Math.min(store.minKwh(), levelKwh);
    double ceilingKwh = Math.max(store.maxKwh(), levelKwh);
    for (int step = 0; step < powersKw.length; step++) {
      levelKwh += store.levelChangeKwh(powersKw[step], model.stepHours());
      if (levelKwh < floorKwh - TOLERANCE_KWH) {
        add(
            store,
            step,
            "falls to " + number(levelKwh) + " kWh, below min_kwh " + number(store.minKwh()));
        floorKwh = levelKwh;
      } else if (levelKwh > ceilingKwh + TOLERANCE_KWH) {
        add(
            store,
            step,
            "rises to " + number(levelKwh) + " kWh, above max_kwh " + number(store.maxKwh()));
        ceilingKwh = levelKwh;
      }
      floorKwh = Math.max(floorKwh, Math.min(store.minKwh(), levelKwh));
      ceilingKwh = Math.min(ceilingKwh, Math.max(store.maxKwh(), levelKwh));
    }
  }

  private void checkHold(Asset asset, int step, double kw, double heldKw) {
    if (Math.abs(kw - heldKw) > TOLERANCE_KW) {
      add(asset, step, "gives " + number(kw) + " kW while it is held at " + number(heldKw));
    }
  }

  private void add(Asset asset, int step, String what) {
    found.add(model.problem().forecast().time(step) + ": " + asset.id() + " " + what);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(4, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
