package wolfwatt.field;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import wolfwatt.input.Durations;

/** A point that is read: its connection's thread feeds it, and any thread may look. */
final class Input {
  /** The device's last word on the point, and what has kept it from answering since. */
  private record State(Reading answer, @Nullable Reading silence) {}

  private final Point point;
  private final Bounds plausible;
  private final long patienceNanos;
  private final long staleNanos;
  private volatile State state;

  Input(Point point, Ratings ratings, FieldSettings settings) {
    this.point = point;
    plausible = ratings.plausible(point);
    patienceNanos = settings.staleAfter().toNanos();
    staleNanos = point.options().reads().staleAfter().orElse(settings.staleAfter()).toNanos();
    state =
        new State(Reading.bad(Quality.NO_DATA, settings.clock().nanos(), "", "not read yet"), null);
  }

  Point point() {
    return point;
  }

  /** Takes a reading as the link gave it. */
  void accept(Reading raw) {
    if (raw.quality().isSilence()) {
      miss(raw);
    } else {
      state = new State(raw.isGood() ? decode(raw) : raw, null);
    }
  }

  /** A lost reply does not undo the last good value, which lasts until it is stale. */
  void miss(Reading cause) {
    state = new State(state.answer(), cause);
  }

  Reading at(long nanos) {
    State now = state;
    Reading answer = now.answer();
    long age = nanos - answer.nanos();
    Reading silence = now.silence();
    if (silence != null && !(answer.isGood() && age <= Math.min(patienceNanos, staleNanos))) {
      return Reading.bad(silence.quality(), answer.nanos(), "", silence.detail());
    }
    return answer.isGood() && age > staleNanos
        ? Reading.bad(
            Quality.STALE,
            answer.nanos(),
            answer.raw(),
            "no new value within " + Durations.format(Duration.ofNanos(staleNanos)))
        : answer;
  }

  private Reading decode(Reading raw) {
    double value = point.role().isFlag() ? flag(raw.value()) : point.valueOf(raw.value());
    if (plausible.contains(value)) {
      return Reading.good(value, raw.nanos(), raw.raw());
    }
    String detail =
        Numbers.text(value)
            + " is outside the plausible "
            + Numbers.text(plausible.min())
            + " to "
            + Numbers.text(plausible.max());
    return Reading.bad(Quality.OUT_OF_RANGE, raw.nanos(), raw.raw(), detail);
  }

  private double flag(double raw) {
    PointOptions.Reads reads = point.options().reads();
    double word = reads.bit().isPresent() ? ((long) raw >> reads.bit().getAsInt()) & 1 : raw;
    boolean set =
        reads.trueWhen().isEmpty()
            ? point.valueOf(word) != 0
            : reads.trueWhen().contains(word + 0.0);
    return set ? 1 : 0;
  }
}
