package wolfwatt.field;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import wolfwatt.field.WriteFault.Kind;

/** A point that is written. Its connection's thread owns it; any thread may ask for its fault. */
final class Output {
  private final Point point;
  private final PointOptions.Writes policy;
  private final double uncurtailedKw;
  private final FieldSettings settings;
  private final ReadBackCheck check;

  /** What the device is believed to hold; NaN when that is unknown. */
  private double held = Double.NaN;

  private long writtenNanos;
  private long beats;
  private volatile @Nullable WriteFault failure;
  private volatile @Nullable WriteFault difference;

  Output(Point point, Ratings ratings, FieldSettings settings) {
    this.point = point;
    this.settings = settings;
    policy = point.options().writes();
    uncurtailedKw = ratings.uncurtailedKw(point);
    OptionalDouble tolerance =
        policy.readBack().map(PointOptions.ReadBack::tolerance).orElse(OptionalDouble.empty());
    check = new ReadBackCheck(point, tolerance, settings.staleAfter());
  }

  Point point() {
    return point;
  }

  Optional<WriteFault> fault() {
    return Optional.ofNullable(failure).or(() -> Optional.ofNullable(difference));
  }

  /**
   * Its place among its asset's writes. Remote control comes first. Of two opposed points, the one
   * that lets go precedes the one that takes hold. A generator has its setpoint before it starts,
   * and is told to stop before it loses it.
   */
  int rank(double kw) {
    int holds = point.rawOf(valueFor(kw)) == 0 ? 0 : 1;
    return switch (point.role()) {
      case CONSTANT -> 0;
      case RUN -> (kw > 0 ? 5 : 1) + holds;
      case HEARTBEAT -> 7;
      case CHARGE_KW, DISCHARGE_KW -> valueFor(kw) == 0 ? 3 : 4;
      default -> 3;
    };
  }

  /** Gives the point its share of a command, and returns whether that took a write. */
  boolean write(Link link, double kw) throws LinkException {
    double wanted = valueFor(kw);
    double value = point.options().bounds().clamp(wanted);
    boolean due = isDue(value);
    if (due) {
      send(link, value);
    }
    failure =
        value == wanted
            ? null
            : fault(
                Kind.DOES_NOT_FIT,
                Numbers.text(wanted) + " was clamped to the point's " + Numbers.text(value));
    return due;
  }

  void fail(Quality quality, String cause) {
    Kind kind = quality == Quality.OUT_OF_RANGE ? Kind.DOES_NOT_FIT : Kind.REFUSED;
    failure = fault(quality.isSilence() ? Kind.UNDELIVERED : kind, cause);
  }

  /** Takes a read-back, and returns whether the device seems to have lost what it was given. */
  boolean see(Reading shown) {
    boolean lost = check.see(shown);
    if (shown.isGood()) {
      difference =
          check.persistsAt(shown.nanos())
              ? fault(
                  Kind.READ_BACK_DIFFERS,
                  "the device shows "
                      + Numbers.text(point.valueOf(shown.value()))
                      + ", which is not what was written")
              : null;
    }
    return lost;
  }

  /** Makes the next command a write, changed or not. */
  void forget() {
    held = Double.NaN;
  }

  void release() {
    forget();
    check.reset();
    failure = null;
    difference = null;
  }

  private void send(Link link, double value) throws LinkException {
    forget();
    link.write(point.address(), point.rawOf(value));
    held = value;
    beats++;
    writtenNanos = settings.clock().nanos();
    check.wrote(point.rawOf(value), writtenNanos);
  }

  private double valueFor(double kw) {
    return switch (point.role()) {
      case CHARGE_KW -> Math.max(0, -kw);
      case DISCHARGE_KW -> Math.max(0, kw);
      case LIMIT_KW -> Math.min(kw, uncurtailedKw);
      case RUN -> kw > 0 ? 1 : 0;
      case HEARTBEAT -> (double) ((beats + 1) % (policy.countTo() + 1L));
      case CONSTANT -> point.options().constant().orElseThrow();
      default -> kw;
    };
  }

  private boolean isDue(double value) {
    if (!policy.onChange() || Double.isNaN(held)) {
      return true;
    }
    // A dead band never holds back a stop, a start or a reversal.
    boolean changed =
        Math.abs(value - held) > policy.deadBand() || Math.signum(value) != Math.signum(held);
    Duration ageNextCycle = settings.clock().since(writtenNanos).plus(settings.cycle());
    return changed
        || policy
            .deviceTimeout()
            .filter(t -> ageNextCycle.compareTo(t.dividedBy(2)) > 0)
            .isPresent();
  }

  private WriteFault fault(Kind kind, String cause) {
    String where =
        point.name() + " (" + point.connection() + ", " + point.address().describe() + ")";
    return new WriteFault(point.asset(), point.role(), kind, where + ": " + cause);
  }
}
