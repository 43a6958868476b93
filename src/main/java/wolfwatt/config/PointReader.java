package wolfwatt.config;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import wolfwatt.config.Connections.Via;
import wolfwatt.config.ProtocolReader.Use;
import wolfwatt.field.Address;
import wolfwatt.field.Bounds;
import wolfwatt.field.Point;
import wolfwatt.field.PointOptions;
import wolfwatt.field.PointOptions.ReadBack;
import wolfwatt.field.PointOptions.Reads;
import wolfwatt.field.PointOptions.Writes;
import wolfwatt.field.Role;
import wolfwatt.input.Durations;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Section;

/** The keys of a point that all protocols share. */
final class PointReader {
  static final Range NOT_ZERO = new Range("a number other than 0", value -> value != 0);

  /** The key of a generator's second command, which is set while it is to stand still. */
  static final String STOP = "stop";

  private static final Duration DAY = Duration.ofDays(1);

  private enum When {
    ALWAYS,
    ON_CHANGE
  }

  private record Conversion(double scale, double offset) {}

  private final Duration cycle;

  PointReader(Duration cycle) {
    this.cycle = cycle;
  }

  /** {@code powerScale} is a profile's own factor on every power, such as a transformer's ratio. */
  Point read(String asset, Role role, String name, Section keys, Via via, double powerScale) {
    Address address = via.reader().address(keys, role.isWritten() ? Use.WRITE : Use.READ);
    Conversion conversion = conversion(role, name, keys);
    double factor = role == Role.POWER_KW || role == Role.SETPOINT_KW ? powerScale : 1;
    PointOptions options =
        new PointOptions(
            role == Role.CONSTANT
                ? OptionalDouble.of(keys.get("value").number(Range.ANY))
                : OptionalDouble.empty(),
            Optional.of(name).filter(key -> !key.equals(role.key())),
            isQuantity(role) ? bounds(keys) : Bounds.NONE,
            role.isWritten() ? Reads.DEFAULT : reads(role, keys),
            role.isWritten() ? writes(role, keys, via, address) : Writes.DEFAULT);
    return new Point(
        asset,
        role,
        via.name(),
        address,
        factor * conversion.scale(),
        factor * conversion.offset() + 0.0,
        options);
  }

  private static boolean isQuantity(Role role) {
    return !role.isFlag() && role != Role.HEARTBEAT && role != Role.CONSTANT;
  }

  private static Conversion conversion(Role role, String name, Section keys) {
    if (isQuantity(role)) {
      return new Conversion(
          keys.get("scale").number(NOT_ZERO, 1), keys.get("offset").number(Range.ANY, 0));
    }
    if (role != Role.RUN) {
      return new Conversion(1, 0);
    }
    double on = keys.get("on_value").number(Range.ANY, 1);
    double off = keys.get("off_value").number(Range.ANY, 0);
    if (on == off) {
      keys.reject("on_value and off_value must differ");
    }
    double running = name.equals(STOP) ? off : on;
    double stopped = name.equals(STOP) ? on : off;
    return new Conversion(1 / (running - stopped), stopped / (stopped - running));
  }

  private static Bounds bounds(Section keys) {
    Bounds bounds =
        new Bounds(
            keys.get("min").number(Range.ANY, Bounds.NONE.min()),
            keys.get("max").number(Range.ANY, Bounds.NONE.max()));
    if (bounds.min() >= bounds.max()) {
      keys.get("min").reject("min must be below max");
    }
    return bounds;
  }

  private Reads reads(Role role, Section keys) {
    Optional<Duration> staleAfter =
        keys.get("stale_after")
            .optional(entry -> entry.duration(cycle, DAY.multipliedBy(366), DAY));
    if (!role.isFlag()) {
      return new Reads(staleAfter, OptionalInt.empty(), Set.of());
    }
    Entry bit = keys.get("bit");
    Entry trueWhen = keys.get("true_when");
    return new Reads(
        staleAfter,
        bit.isPresent() ? OptionalInt.of(bit.integer(0, 31)) : OptionalInt.empty(),
        (trueWhen.isList() ? trueWhen.items() : List.of(trueWhen))
            .stream()
                .filter(Entry::isPresent)
                .map(value -> value.number(Range.ANY))
                .collect(Collectors.toSet()));
  }

  private Writes writes(Role role, Section keys, Via via, Address address) {
    if (role == Role.HEARTBEAT) {
      return new Writes(
          false,
          0,
          Optional.empty(),
          Optional.empty(),
          keys.get("count_to").integer(1, Integer.MAX_VALUE, 1));
    }
    Optional<Double> deadBand =
        isQuantity(role)
            ? keys.get("dead_band").optional(entry -> entry.number(Range.NON_NEGATIVE))
            : Optional.empty();
    When when = keys.get("write").choice(deadBand.isPresent() ? When.ON_CHANGE : When.ALWAYS);
    if (when == When.ALWAYS && deadBand.isPresent()) {
      keys.get("dead_band").reject("dead_band has no meaning with `write: always`");
    }
    return new Writes(
        when == When.ON_CHANGE,
        deadBand.orElse(0.0),
        keys.get("device_timeout").optional(this::deviceTimeout),
        readBack(keys, via, address),
        1);
  }

  private Duration deviceTimeout(Entry entry) {
    Duration timeout = entry.duration(Duration.ofMillis(100), DAY, DAY);
    if (timeout.compareTo(cycle.multipliedBy(2)) < 0) {
      entry.reject(
          "device_timeout must be at least two cycles of "
              + Durations.format(cycle)
              + ", or the device would let go between writes");
    }
    return timeout;
  }

  private static Optional<ReadBack> readBack(Section keys, Via via, Address written) {
    Entry readBack = keys.get("read_back");
    OptionalDouble tolerance = keys.get("tolerance").optionalNumber(Range.NON_NEGATIVE);
    if (readBack.isSection()) {
      return Optional.of(
          new ReadBack(via.reader().address(readBack.section(), Use.READ), tolerance));
    }
    if (!readBack.flag(false)) {
      if (tolerance.isPresent()) {
        keys.get("tolerance").reject("tolerance has no meaning without read_back");
      }
      return Optional.empty();
    }
    if (!written.isReadable()) {
      readBack.reject(
          "read_back must say where the device reports the value, such as {topic: fc/state, json: /setpoint}");
    }
    return Optional.of(new ReadBack(written, tolerance));
  }
}
