package wolfwatt.sim.plant;

import java.time.Instant;
import wolfwatt.field.Role;
import wolfwatt.site.Renewable;

/** A PV array or wind turbine: it gives what the weather allows, up to its limit. */
final class RenewableUnit extends Unit {
  private final Renewable renewable;
  private double availableKw;
  private double obeyedLimitKw = Double.POSITIVE_INFINITY;

  RenewableUnit(Renewable renewable) {
    super(renewable.id());
    this.renewable = renewable;
  }

  void expose(Weather weather, Instant time) {
    availableKw = weather.availableKw(renewable, time);
    produce();
  }

  @Override
  void revert() {
    super.revert();
    renewable.safeLimitKw().ifPresent(kw -> command(Role.LIMIT_KW, kw));
  }

  @Override
  double value(Role role) {
    return switch (role) {
      case AVAILABLE_KW -> Math.max(availableKw, 0);
      case LIMIT_KW ->
          order(role, Double.isFinite(renewable.maxKw()) ? renewable.maxKw() : Double.NaN);
      default -> super.value(role);
    };
  }

  @Override
  void follow(double seconds) {
    if (renewable.curtailable() && !isDeaf()) {
      obeyedLimitKw = Math.max(0, order(Role.LIMIT_KW, Double.POSITIVE_INFINITY));
    }
    produce();
  }

  @Override
  void run(double hours, Ledger ledger) {
    ledger.supply(Math.max(powerKw, 0) * hours, renewable.costPerKwh(), 0);
  }

  /** An inverter backs off as an island's frequency rises. */
  @Override
  double takeUp(double kw) {
    return shiftWithin(kw, Math.min(powerKw, 0), powerKw);
  }

  @Override
  boolean formsGrid() {
    return false;
  }

  @Override
  boolean allows(Role role, double value) {
    return role != Role.LIMIT_KW || isWithin(value, 0, renewable.maxKw());
  }

  private void produce() {
    powerKw = isDown() ? 0 : Math.min(availableKw, obeyedLimitKw);
  }
}
