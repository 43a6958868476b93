package wolfwatt.sim.plant;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import wolfwatt.field.Address;
import wolfwatt.field.Point;
import wolfwatt.field.PointOptions;
import wolfwatt.field.PointOptions.Reads;
import wolfwatt.field.PointOptions.Writes;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Mishap.Failure;

class PanelTest {
  private final Plant plant =
      Plants.steady(
          """
          storage: [{id: ess, max_kwh: 100, initial_kwh: 50, max_charge_kw: 30, max_discharge_kw: 30, safe_setpoint_kw: 2}]
          generators: [{id: gen, min_kw: 5, max_kw: 20, initially_on: true}]
          """,
          25,
          0);

  private record Register(int number) implements Address {
    @Override
    public String describe() {
      return "register " + number;
    }
  }

  @Test
  void valuesAreScaledBothWays() {
    Point meter =
        new Point("grid", Role.POWER_KW, "plc", new Register(0), -0.001, 0, PointOptions.DEFAULT);
    Point setpoint =
        new Point("ess", Role.SETPOINT_KW, "plc", new Register(1), 0.1, -30, PointOptions.DEFAULT);
    Panel panel = new Panel(plant, List.of(meter, setpoint));

    panel.write(setpoint, 380);
    pass(panel, 1);

    assertThat(panel.read(meter)).isCloseTo(-12_000, within(1e-6));
    assertThat(panel.read(setpoint)).isCloseTo(380, within(1e-9));
  }

  @Test
  void aMeterMayLagFreezeOrFallSilent() {
    Point meter = point("load", Role.POWER_KW, 0, PointOptions.DEFAULT);
    Panel panel = new Panel(plant, List.of(meter));
    Mishap lag = new Mishap.LaggingMeter("load", Role.POWER_KW, ofSeconds(2));

    pass(panel, 3, lag);
    pass(panel, 2, lag, new Mishap.LoadStep(10));
    assertThat(panel.read(meter)).isEqualTo(25);
    pass(panel, 1, lag, new Mishap.LoadStep(10));
    assertThat(panel.read(meter)).isEqualTo(35);
    pass(panel, 9, new Mishap.FrozenMeter("load", Role.POWER_KW));
    assertThat(panel.read(meter)).isEqualTo(35);
    pass(panel, 1, new Mishap.SilentMeter("load", Role.POWER_KW));
    assertThat(panel.read(meter)).isNaN();
    pass(panel, 1);
    assertThat(panel.read(meter)).isEqualTo(25);
  }

  @Test
  void aHeartbeatThatStopsChangingLetsTheWatchdogRunOut() {
    Writes watched = new Writes(false, 0, Optional.of(ofSeconds(5)), Optional.empty(), 1);
    Point heartbeat = point("ess", Role.HEARTBEAT, 0, PointOptions.DEFAULT.withWrites(watched));
    Point setpoint = point("ess", Role.SETPOINT_KW, 1, PointOptions.DEFAULT);
    Panel panel = new Panel(plant, List.of(heartbeat, setpoint));

    panel.write(setpoint, 10);
    for (int beat = 0; beat < 10; beat++) {
      panel.write(heartbeat, beat % 2);
      pass(panel, 1);
    }
    assertThat(plant.value("ess", Role.POWER_KW)).isEqualTo(10);
    for (int beat = 0; beat < 6; beat++) {
      panel.write(heartbeat, 1);
      pass(panel, 1);
    }
    assertThat(plant.value("ess", Role.POWER_KW)).isEqualTo(2);
  }

  @Test
  void aRebootedDeviceTakesNoOrdersUntilItHasItsConstantAgain() {
    Point remote = point("ess", Role.CONSTANT, 0, new PointOptions(OptionalDouble.of(3)));
    Point setpoint = point("ess", Role.SETPOINT_KW, 1, PointOptions.DEFAULT);
    Panel panel = new Panel(plant, List.of(remote, setpoint));
    panel.write(remote, 3);

    pass(panel, 1, new Failure("ess", Failure.Kind.REBOOT));
    assertThat(panel.read(setpoint)).isNaN();
    pass(panel, 1);
    panel.write(setpoint, 10);
    pass(panel, 1);
    assertThat(plant.value("ess", Role.POWER_KW)).isEqualTo(2);
    panel.write(remote, 3);
    pass(panel, 1);
    assertThat(plant.value("ess", Role.POWER_KW)).isEqualTo(10);
  }

  @Test
  void flagsShareAStatusWordByBitOrByCode() {
    Point runningBit = flag(Role.RUNNING, 0, OptionalInt.of(2), Set.of());
    Point localBit = flag(Role.LOCAL, 0, OptionalInt.of(4), Set.of());
    Point faultCode = flag(Role.FAULT, 1, OptionalInt.empty(), Set.of(0.0, 7.0));
    Panel panel = new Panel(plant, List.of(runningBit, localBit, faultCode));

    pass(panel, 1, new Failure("gen", Failure.Kind.LOCAL_CONTROL));
    assertThat(panel.read(runningBit)).isEqualTo(0b10100);
    assertThat(panel.read(faultCode)).isOne();
    pass(panel, 1, new Failure("gen", Failure.Kind.TRIP));
    assertThat(panel.read(localBit)).isZero();
    assertThat(panel.read(faultCode)).isZero();
  }

  @Test
  void aReadBackAtItsOwnAddressIsServedToo() {
    PointOptions.ReadBack elsewhere =
        new PointOptions.ReadBack(new Register(9), OptionalDouble.empty());
    Point setpoint =
        point(
            "ess",
            Role.SETPOINT_KW,
            1,
            PointOptions.DEFAULT.withWrites(
                new Writes(false, 0, Optional.empty(), Optional.of(elsewhere), 1)));
    Panel panel = new Panel(plant, List.of(setpoint));

    panel.write(setpoint, 7);

    Point readBack = panel.points("plc").get(1);
    assertThat(readBack.address()).isEqualTo(new Register(9));
    assertThat(panel.read(readBack)).isEqualTo(7);
  }

  private void pass(Panel panel, int seconds, Mishap... mishaps) {
    for (int i = 0; i < seconds; i++) {
      plant.advance(ofSeconds(1));
      plant.suffer(List.of(mishaps));
      panel.sample(List.of(mishaps));
    }
  }

  private static Point flag(Role role, int register, OptionalInt bit, Set<Double> trueWhen) {
    return point(
        "gen",
        role,
        register,
        PointOptions.DEFAULT.withReads(new Reads(Optional.empty(), bit, trueWhen)));
  }

  private static Point point(String asset, Role role, int register, PointOptions options) {
    return new Point(asset, role, "plc", new Register(register), 1, 0, options);
  }
}
