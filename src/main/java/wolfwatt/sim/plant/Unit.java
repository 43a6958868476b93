package wolfwatt.sim.plant;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Mishap.Failure;

/** One simulated asset: what it was told, what is wrong with it, and the power that results. */
abstract sealed class Unit permits GeneratorUnit, StoreUnit, RenewableUnit {
  private final String id;
  private final Map<Role, Double> orders = new EnumMap<>(Role.class);
  private final Set<Failure.Kind> failures = EnumSet.noneOf(Failure.Kind.class);
  double powerKw;

  Unit(String id) {
    this.id = id;
  }

  String id() {
    return id;
  }

  void command(Role role, double value) {
    orders.put(role, value);
  }

  /** Forgets its orders, as when its watchdog runs out. */
  void revert() {
    orders.clear();
  }

  void suffer(List<Mishap> mishaps) {
    failures.clear();
    Mishap.ofKind(Failure.class, mishaps)
        .filter(failure -> failure.device().equals(id))
        .forEach(failure -> failures.add(failure.kind()));
    if (has(Failure.Kind.REBOOT)) {
      revert();
    }
    if (isDown()) {
      powerKw = 0;
    }
  }

  /** The true value of a role; NaN where it has none. */
  double value(Role role) {
    return switch (role) {
      case POWER_KW -> powerKw;
      case FAULT -> flag(has(Failure.Kind.TRIP));
      case LOCAL -> flag(has(Failure.Kind.LOCAL_CONTROL));
      case RUNNING -> flag(!isDown());
      default -> order(role, role.isWritten() ? 0 : Double.NaN);
    };
  }

  /** Moves its power towards its orders. */
  abstract void follow(double seconds);

  /** Holds its power for a while, and books what that costs. */
  abstract void run(double hours, Ledger ledger);

  /** Changes its power by as much of this as it can, to hold an island, and returns the rest. */
  abstract double takeUp(double kw);

  abstract boolean formsGrid();

  /** Whether a written value lies within its limits, give or take a register's rounding. */
  abstract boolean allows(Role role, double value);

  final double order(Role role, double otherwise) {
    return orders.getOrDefault(role, otherwise);
  }

  final boolean has(Failure.Kind failure) {
    return failures.contains(failure);
  }

  final boolean isDown() {
    return has(Failure.Kind.TRIP) || has(Failure.Kind.REBOOT);
  }

  final boolean isDeaf() {
    return has(Failure.Kind.IGNORES_SETPOINT) || has(Failure.Kind.LOCAL_CONTROL);
  }

  final void rampTo(double targetKw, double mostKw) {
    powerKw = clamp(targetKw, powerKw - mostKw, powerKw + mostKw);
  }

  final double shiftWithin(double kw, double lowKw, double highKw) {
    double wantedKw = powerKw + kw;
    powerKw = clamp(wantedKw, lowKw, highKw);
    return wantedKw - powerKw;
  }

  static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  static double flag(boolean set) {
    return set ? 1 : 0;
  }

  /** A float32 holds about seven digits. */
  static boolean isWithin(double value, double low, double high) {
    return value >= low - 1e-6 * Math.abs(low) && value <= high + 1e-6 * Math.abs(high);
  }
}
