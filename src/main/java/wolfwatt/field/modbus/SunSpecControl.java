package wolfwatt.field.modbus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import wolfwatt.field.Address;
import wolfwatt.field.LinkException;
import wolfwatt.field.Quality;
import wolfwatt.field.Reading;

/**
 * A power in watts that takes several registers to set: the number itself, often as a percentage,
 * and the modes and flags that put it in force.
 *
 * @param opposite the next register, which is given the number's negative in the same write
 * @param settings what must hold for the number to count; the last one enables it
 * @param rearm whether a changed number counts only once the last setting is written again
 */
record SunSpecControl(
    Meaning meaning,
    ModbusAddress target,
    Optional<ModbusAddress> opposite,
    Reference reference,
    List<Setting> settings,
    boolean rearm)
    implements Address {
  private static final double FULL_PERCENT = 100;
  private static final double DUST = 1e-6;

  enum Meaning {
    LIMIT_PERCENT,
    SETPOINT_PERCENT,
    SETPOINT_WATTS
  }

  /** What 100 % means: a register, since an operator may change it, or else a fixed power. */
  record Reference(Optional<ModbusAddress> register, double watts) {}

  record Setting(ModbusAddress address, int value) {}

  /** A write of neighbouring registers. */
  @SuppressWarnings("ArrayRecordComponent")
  record Write(Span span, int[] contents) {}

  @Override
  public String describe() {
    return "SunSpec " + target.describe();
  }

  /** A healthy device shows nothing until it has been given a power, so only read-back asks. */
  @Override
  public boolean isReadable() {
    return false;
  }

  /** The numbers that {@link #reading} and {@link #writes} need. */
  List<ModbusAddress> inputs() {
    List<ModbusAddress> inputs = new ArrayList<>(List.of(target, factor()));
    reference.register().ifPresent(inputs::add);
    settings.forEach(setting -> inputs.add(setting.address()));
    return inputs;
  }

  /** The watts that are in force. */
  Reading reading(Function<ModbusAddress, Reading> shown) {
    Reading number = shown.apply(target);
    Setting enable = settings.get(settings.size() - 1);
    try {
      double fullWatts = fullWatts(shown);
      if (valueOf(shown.apply(enable.address())) == enable.value()) {
        double watts =
            meaning == Meaning.SETPOINT_WATTS
                ? valueOf(number)
                : valueOf(number) * fullWatts / FULL_PERCENT;
        return Reading.good(watts, number.nanos(), number.raw());
      }
      return meaning == Meaning.LIMIT_PERCENT
          ? Reading.good(fullWatts, number.nanos(), "not enabled")
          : Reading.bad(Quality.NO_VALUE, number.nanos(), number.raw(), "no setpoint is enabled");
    } catch (LinkException e) {
      return Reading.bad(e.quality(), number.nanos(), number.raw(), e.reason());
    }
  }

  /**
   * The writes that set a power, in order. The number goes first, so that no flag enables an old
   * one. Settings may be kept in flash, so those that hold already are left out.
   */
  List<Write> writes(double watts, Function<ModbusAddress, Reading> shown) throws LinkException {
    int factor = (int) valueOf(shown.apply(factor()));
    double step = Math.pow(10, factor);
    double number = number(watts, fullWatts(shown), step);
    int[] contents = Coding.encode(target, number, factor);
    List<Write> writes = new ArrayList<>();
    if (opposite.isPresent()) {
      int negative = Coding.encode(opposite.get(), -number, factor)[0];
      writes.add(
          new Write(target.span().union(opposite.get().span()), new int[] {contents[0], negative}));
    } else {
      writes.add(new Write(target.span(), contents));
    }
    boolean changed = !(Math.abs(shown.apply(target).value() - number) <= step / 2);
    for (Setting setting : settings) {
      boolean enables = setting.equals(settings.get(settings.size() - 1));
      if (shown.apply(setting.address()).value() != setting.value()
          || (enables && rearm && changed)) {
        writes.add(
            new Write(
                setting.address().span(), Coding.encode(setting.address(), setting.value(), 0)));
      }
    }
    return writes;
  }

  private double number(double watts, double fullWatts, double step) throws LinkException {
    if (meaning == Meaning.SETPOINT_WATTS) {
      return watts;
    }
    double percent = watts == 0 ? 0 : FULL_PERCENT * watts / fullWatts;
    if (meaning == Meaning.LIMIT_PERCENT) {
      // Rounded down, since a limit is a promise.
      return step * Math.floor(Math.max(0, Math.min(FULL_PERCENT, percent)) / step + DUST);
    }
    if (!(Math.abs(percent) <= FULL_PERCENT + DUST)) {
      throw new LinkException(
          Quality.OUT_OF_RANGE,
          Math.round(watts)
              + " W is more than the device's "
              + Math.round(fullWatts)
              + " W, so it was not written");
    }
    return percent;
  }

  private double fullWatts(Function<ModbusAddress, Reading> shown) throws LinkException {
    return reference.register().isPresent()
        ? valueOf(shown.apply(reference.register().get()))
        : reference.watts();
  }

  private ModbusAddress factor() {
    return target.factor().orElseThrow();
  }

  private static double valueOf(Reading reading) throws LinkException {
    if (!reading.isGood()) {
      throw new LinkException(reading.quality(), reading.detail());
    }
    return reading.value();
  }
}
