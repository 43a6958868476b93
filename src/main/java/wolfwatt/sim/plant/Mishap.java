package wolfwatt.sim.plant;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import wolfwatt.field.Role;
import wolfwatt.sim.device.LinkCondition;

/** Something that is wrong with the plant or its surroundings for a while. */
public sealed interface Mishap {
  /** One that strikes a single asset or connection. */
  sealed interface OfDevice extends Mishap {
    String device();
  }

  /** An asset that does not do as it is told. */
  record Failure(String device, Kind kind) implements OfDevice {
    /** The ways to fail. */
    public enum Kind {
      /** It stops at once and shows a fault. */
      TRIP,
      /** A generator that is stopped stays so, and shows no fault. */
      FAILS_TO_START,
      /** It keeps its present power, and shows no fault. */
      IGNORES_SETPOINT,
      /** It keeps its present power, and shows that it is under local control. */
      LOCAL_CONTROL,
      /** It stops, shows no values, and forgets all that was written to it. */
      REBOOT
    }
  }

  /** A store whose own management allows no more than this, either way. */
  record Derating(String device, double kw) implements OfDevice {}

  /** A point that keeps showing its last value. */
  record FrozenMeter(String device, Role role) implements OfDevice {}

  /** A point that shows no value. */
  record SilentMeter(String device, Role role) implements OfDevice {}

  /** A point that shows what was true a while ago. */
  record LaggingMeter(String device, Role role, Duration lag) implements OfDevice {}

  /** Trouble on a connection, named by itself or by an asset that has points on it. */
  record BadLink(String device, LinkCondition condition) implements OfDevice {}

  /** Load that no forecast knew of. */
  record LoadStep(double kw) implements Mishap {}

  /** The public grid is away. */
  record GridOutage() implements Mishap {}

  /** The daemon's wall clock is ahead of the true time by so much. */
  record WrongClock(Duration ahead) implements Mishap {}

  /** Those of one kind. */
  static <T extends Mishap> Stream<T> ofKind(Class<T> kind, List<Mishap> mishaps) {
    return mishaps.stream().filter(kind::isInstance).map(kind::cast);
  }
}
