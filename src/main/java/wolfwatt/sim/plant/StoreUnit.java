package wolfwatt.sim.plant;

import java.util.List;
import java.util.Locale;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Mishap.Derating;
import wolfwatt.site.Store;

/** A store that loses energy both ways, and obeys a setpoint even out of its band. */
final class StoreUnit extends Unit {
  /** How far out of its band, as a share of capacity, a level counts as a violation. */
  private static final double TOLERANCE = 0.01;

  /** How far past empty and full its cells go: further than the tolerance, so that abuse shows. */
  private static final double HIDDEN_RESERVE = 0.02;

  private final Store store;
  private double levelKwh;
  private double deratedKw = Double.POSITIVE_INFINITY;

  /** The band, widened to where the level began and narrowed again as it comes back. */
  private double floorKwh;

  private double ceilingKwh;
  private boolean outOfBand;

  StoreUnit(Store store, double levelKwh) {
    super(store.id());
    this.store = store;
    this.levelKwh = levelKwh;
    floorKwh = Math.min(store.minKwh(), levelKwh);
    ceilingKwh = Math.max(store.maxKwh(), levelKwh);
  }

  @Override
  void revert() {
    super.revert();
    double safeKw = store.response().safeSetpointKw().orElse(0);
    command(Role.DISCHARGE_KW, Math.max(safeKw, 0));
    command(Role.CHARGE_KW, Math.max(-safeKw, 0));
  }

  @Override
  void suffer(List<Mishap> mishaps) {
    super.suffer(mishaps);
    deratedKw =
        Mishap.ofKind(Derating.class, mishaps)
            .filter(derating -> derating.device().equals(id()))
            .mapToDouble(Derating::kw)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  double value(Role role) {
    return switch (role) {
      case ENERGY_KWH -> Math.max(levelKwh, 0);
      case SOC_PERCENT -> clamp(100 * levelKwh / store.capacityKwh(), 0, 100);
      case MAX_CHARGE_KW -> Math.min(store.maxChargeKw(), deratedKw);
      case MAX_DISCHARGE_KW -> Math.min(store.maxDischargeKw(), deratedKw);
      case SETPOINT_KW -> order(role, order(Role.DISCHARGE_KW, 0) - order(Role.CHARGE_KW, 0));
      default -> super.value(role);
    };
  }

  @Override
  void follow(double seconds) {
    if (!isDown() && !isDeaf()) {
      rampTo(value(Role.SETPOINT_KW), store.response().rampKwPerS() * seconds);
    }
    double reserveKwh = HIDDEN_RESERVE * store.capacityKwh();
    shiftWithinLevels(0, -reserveKwh, Math.max(store.capacityKwh(), ceilingKwh) + reserveKwh);
  }

  @Override
  void run(double hours, Ledger ledger) {
    double deliveredKwh = Math.max(powerKw, 0) * hours;
    double absorbedKwh = Math.max(-powerKw, 0) * hours;
    levelKwh += absorbedKwh * store.chargeEfficiency() - deliveredKwh / store.dischargeEfficiency();
    ledger.supply(deliveredKwh, store.costPerKwh(), store.emissions().kgPerKwh());

    floorKwh = clamp(levelKwh, floorKwh, store.minKwh());
    ceilingKwh = clamp(levelKwh, store.maxKwh(), ceilingKwh);
    boolean wasOutOfBand = outOfBand;
    outOfBand =
        Math.max(floorKwh - levelKwh, levelKwh - ceilingKwh) > TOLERANCE * store.capacityKwh();
    if (outOfBand && !wasOutOfBand) {
      ledger.violateBand(
          String.format(Locale.ROOT, "%s left its band, at %.1f kWh", id(), levelKwh));
    }
  }

  /** In an island its own protection sheds load rather than leave the band. */
  @Override
  double takeUp(double kw) {
    return shiftWithinLevels(kw, store.minKwh(), store.maxKwh());
  }

  @Override
  boolean formsGrid() {
    return !isDown() && store.response().gridForming();
  }

  @Override
  boolean allows(Role role, double value) {
    return switch (role) {
      case SETPOINT_KW -> isWithin(value, -store.maxChargeKw(), store.maxDischargeKw());
      case CHARGE_KW -> isWithin(value, 0, store.maxChargeKw());
      case DISCHARGE_KW -> isWithin(value, 0, store.maxDischargeKw());
      default -> true;
    };
  }

  private double shiftWithinLevels(double kw, double emptyKwh, double fullKwh) {
    return shiftWithin(
        kw,
        levelKwh < fullKwh ? -value(Role.MAX_CHARGE_KW) : 0,
        levelKwh > emptyKwh ? value(Role.MAX_DISCHARGE_KW) : 0);
  }
}
