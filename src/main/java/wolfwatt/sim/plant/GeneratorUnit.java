package wolfwatt.sim.plant;

import java.util.List;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Mishap.Failure;
import wolfwatt.site.Generator;

/** A generator that takes time to start and to ramp. Without orders it carries on as it is. */
final class GeneratorUnit extends Unit {
  private final Generator generator;
  private boolean running;
  private boolean wasRunning;
  private double crankedSeconds;

  GeneratorUnit(Generator generator) {
    super(generator.id());
    this.generator = generator;
    running = generator.initiallyOn();
    wasRunning = running;
    powerKw = running ? generator.minKw() : 0;
  }

  @Override
  void revert() {
    super.revert();
    generator.response().safeSetpointKw().ifPresent(kw -> command(Role.SETPOINT_KW, kw));
  }

  @Override
  void suffer(List<Mishap> mishaps) {
    super.suffer(mishaps);
    running &= !isDown();
  }

  @Override
  double value(Role role) {
    return switch (role) {
      case RUNNING -> flag(running);
      case RUN -> flag(isWanted());
      case SETPOINT_KW -> order(role, powerKw);
      default -> super.value(role);
    };
  }

  @Override
  void follow(double seconds) {
    if (isDown() || isDeaf()) {
      return;
    }
    boolean wanted = isWanted();
    if (wanted && !running && !has(Failure.Kind.FAILS_TO_START)) {
      running = crankedSeconds * 1000 >= generator.response().startDelay().toMillis();
      crankedSeconds += seconds;
    } else {
      crankedSeconds = 0;
    }
    if (running) {
      double targetKw = clamp(value(Role.SETPOINT_KW), generator.minKw(), generator.maxKw());
      rampTo(wanted ? targetKw : 0, generator.response().rampKwPerS() * seconds);
      // One that is told to stop opens its breaker once it is down to its least load.
      running = wanted || powerKw > generator.minKw();
    }
    if (!running) {
      powerKw = 0;
    }
  }

  @Override
  void run(double hours, Ledger ledger) {
    if (running != wasRunning) {
      ledger.pay(running ? generator.startCost() : generator.stopCost());
      wasRunning = running;
    }
    ledger.pay(running ? hours * generator.runningCostPerHour() : 0);
    ledger.supply(powerKw * hours, generator.costPerKwh(), generator.emissions().kgPerKwh());
  }

  @Override
  double takeUp(double kw) {
    return shiftWithin(kw, 0, generator.maxKw());
  }

  @Override
  boolean formsGrid() {
    return running && generator.response().gridForming();
  }

  @Override
  boolean allows(Role role, double value) {
    return role != Role.SETPOINT_KW
        || value == 0
        || isWithin(value, generator.minKw(), generator.maxKw());
  }

  private boolean isWanted() {
    double setpointKw = order(Role.SETPOINT_KW, Double.NaN);
    return order(Role.RUN, flag(Double.isNaN(setpointKw) ? running : setpointKw > 0)) != 0;
  }
}
