package wolfwatt.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One asset's points on one connection. Any thread may command, release and look at it; the rest is
 * for the connection's thread.
 */
final class Device {
  private record Command(double kw, long nanos) {}

  private final String asset;
  private final Ratings ratings;
  private final FieldSettings settings;
  private final AtomicReference<@Nullable Command> pending = new AtomicReference<>();
  private final AtomicBoolean wasReleased = new AtomicBoolean();
  private volatile boolean commanded;
  private volatile List<Input> inputs = List.of();
  private volatile List<Output> outputs = List.of();
  private List<Point> points = List.of();
  private boolean silent;

  Device(String asset, Ratings ratings, FieldSettings settings) {
    this.asset = asset;
    this.ratings = ratings;
    this.settings = settings;
  }

  String asset() {
    return asset;
  }

  List<Input> inputs() {
    return inputs;
  }

  List<Output> outputs() {
    return outputs;
  }

  boolean has(Role role) {
    return role.isWritten()
        ? outputs.stream().anyMatch(output -> output.point().role() == role)
        : inputs.stream().anyMatch(input -> input.point().role() == role);
  }

  void bind(List<Point> found) {
    if (!found.equals(points)) {
      points = found;
      inputs =
          found.stream()
              .filter(point -> !point.role().isWritten())
              .map(point -> new Input(point, ratings, settings))
              .toList();
      outputs =
          found.stream()
              .filter(point -> point.role().isWritten())
              .map(point -> new Output(point, ratings, settings))
              .toList();
    }
  }

  void command(double kw) {
    commanded = true;
    pending.set(new Command(kw, settings.clock().nanos()));
  }

  void release() {
    commanded = false;
    pending.set(null);
    wasReleased.set(true);
  }

  Stream<WriteFault> faults() {
    return commanded && !wasReleased.get()
        ? outputs.stream().flatMap(output -> output.fault().stream())
        : Stream.empty();
  }

  /** What a poll must read: the inputs, then the read-backs. */
  List<Address> addresses() {
    return Stream.concat(
            inputs.stream().map(input -> input.point().address()),
            outputs.stream().flatMap(output -> output.point().readBack().stream()))
        .toList();
  }

  /** Takes the readings of {@link #addresses}. */
  void accept(Iterator<Reading> readings) {
    inputs.forEach(input -> input.accept(readings.next()));
    boolean lost = false;
    for (Output output : outputs) {
      if (output.point().readBack().isPresent()) {
        lost |= output.see(readings.next());
      }
    }
    // Behind a gateway or a broker, a spell of silence is the only sign of a reboot.
    boolean wasSilent = silent;
    long now = settings.clock().nanos();
    silent = !inputs.isEmpty() && inputs.stream().noneMatch(input -> input.at(now).isGood());
    if (lost || (wasSilent && !silent)) {
      forget();
    }
  }

  /** The link has failed, and the device may be rebooting. */
  void lose(Reading cause) {
    inputs.forEach(input -> input.miss(cause));
    forget();
  }

  void forget() {
    outputs.forEach(Output::forget);
  }

  /** Notes why a waiting command cannot go out. */
  void holdBack(String cause) {
    if (pending.get() != null) {
      clearIfReleased();
      outputs.stream()
          .filter(output -> output.point().role().isPower() || output.point().role() == Role.RUN)
          .forEach(output -> output.fail(Quality.UNREACHABLE, cause));
    }
  }

  /** Writes the latest command, if one waits. {@code onWrite} hears of each value that is sent. */
  void write(Link link, Runnable onWrite) throws LinkException {
    Command command = pending.getAndSet(null);
    if (command == null) {
      return;
    }
    clearIfReleased();
    List<Output> ordered = new ArrayList<>(outputs);
    ordered.sort(Comparator.comparingInt(output -> output.rank(command.kw())));
    LinkException failure = null;
    for (Output output : ordered) {
      if (!isLive(command) || (failure != null && !goesOnAfter(failure, output, command))) {
        continue;
      }
      try {
        if (output.write(link, command.kw())) {
          onWrite.run();
        }
      } catch (LinkException e) {
        output.fail(e.quality(), e.reason());
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  /**
   * Once a device has refused one point, it is still told to stop or to hold back, but nothing is
   * started, and its watchdog is left to notice.
   */
  private static boolean goesOnAfter(LinkException failure, Output output, Command command) {
    return !failure.quality().isSilence()
        && switch (output.point().role()) {
          case CONSTANT, SETPOINT_KW, LIMIT_KW -> true;
          case CHARGE_KW -> command.kw() >= 0;
          case DISCHARGE_KW, RUN -> command.kw() <= 0;
          default -> false;
        };
  }

  private boolean isLive(Command command) {
    return commanded
        && !wasReleased.get()
        && settings.clock().since(command.nanos()).compareTo(settings.staleAfter()) <= 0;
  }

  private void clearIfReleased() {
    if (wasReleased.getAndSet(false)) {
      outputs.forEach(Output::release);
    }
  }
}
