package wolfwatt.field.modbus;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Keeps silent units from using up a shared line. They are asked again one at a time, longest
 * waiting first, and briefly. The bus's lock guards it, and times are on {@link System#nanoTime}.
 */
final class Turns {
  private static final long SHORTEST_TRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long FULL_TRY_EVERY_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final long LIVELY_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final long KEPT_TURN_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final int MARGIN = 4;

  /** A unit that has merely lost a frame or two must not go stale while it waits for a turn. */
  private static final int TRIES_OUT_OF_TURN = 2;

  private record Silence(long misses, long lastFullTryAt) {}

  /** The silent units, in the order of their turns. */
  private final Map<Integer, Silence> silent = new LinkedHashMap<>();

  private final Map<Integer, Long> lastHeard = new HashMap<>();
  private long slowestReplyNanos;
  private long nextTurnAt;

  /** How long a unit may take to reply now; 0 if it must not be asked. */
  long allowance(int unit, long timeoutNanos, long now) {
    Silence silence = silent.get(unit);
    if (silence == null || !othersAnswer(unit, now)) {
      return timeoutNanos;
    }
    boolean first = silent.keySet().iterator().next() == unit;
    if (silence.misses() > TRIES_OUT_OF_TURN && now - nextTurnAt < (first ? 0 : KEPT_TURN_NANOS)) {
      return 0;
    }
    // Now and then it gets its whole time-out, in case it is merely slower than the others.
    return now - silence.lastFullTryAt() >= FULL_TRY_EVERY_NANOS
        ? timeoutNanos
        : Math.min(timeoutNanos, Math.max(SHORTEST_TRY_NANOS, MARGIN * slowestReplyNanos));
  }

  void answered(int unit, long tookNanos, long now) {
    silent.remove(unit);
    lastHeard.put(unit, now);
    slowestReplyNanos = Math.max(tookNanos, slowestReplyNanos - slowestReplyNanos / 32);
  }

  /** A reply came after its time was up, so the unit lives and is worth waiting for. */
  void answeredLate(int unit, long now) {
    silent.computeIfPresent(
        unit, (key, silence) -> new Silence(silence.misses(), now - FULL_TRY_EVERY_NANOS));
  }

  void failed(int unit, long tookNanos, boolean fullTry, long now) {
    Silence before = Objects.requireNonNullElse(silent.remove(unit), new Silence(0, now));
    silent.put(unit, new Silence(before.misses() + 1, fullTry ? now : before.lastFullTryAt()));
    nextTurnAt = now + MARGIN * tookNanos;
  }

  boolean isSilent(int unit) {
    return silent.containsKey(unit);
  }

  /** Whether the line itself works, as far as is known. */
  boolean othersAnswer(int unit, long now) {
    return lastHeard.entrySet().stream()
        .anyMatch(
            heard ->
                heard.getKey() != unit
                    && !isSilent(heard.getKey())
                    && now - heard.getValue() < LIVELY_NANOS);
  }
}
