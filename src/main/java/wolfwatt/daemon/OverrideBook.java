package wolfwatt.daemon;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import wolfwatt.control.Overrides;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.status.LogEntry;
import wolfwatt.store.StateStore;

/** The overrides in force. Each change is logged and saved. */
final class OverrideBook {
  private final StateStore store;
  private final Journal journal;
  private volatile Overrides overrides;

  OverrideBook(StateStore store, Journal journal) {
    this.store = store;
    this.journal = journal;
    this.overrides = store.read().overrides();
  }

  Overrides current() {
    return overrides;
  }

  synchronized Overrides change(UnaryOperator<Overrides> change, String description) {
    Overrides changed = change.apply(overrides);
    if (!changed.equals(overrides)) {
      overrides = changed;
      journal.note(LogEntry.Kind.OVERRIDE, "", description);
      store.save(changed);
    }
    return changed;
  }

  /** Ends the holds whose time is up. An unset clock cannot tell, so it ends them all. */
  synchronized Overrides expire(Instant now) {
    overrides
        .holds()
        .forEach(
            (id, hold) -> {
              if (!now.isBefore(hold.until()) || !Surroundings.isRealTime(now)) {
                change(before -> withoutHold(before, id), "the hold on " + id + " has expired");
              }
            });
    return overrides;
  }

  private static Overrides withoutHold(Overrides before, String assetId) {
    Map<String, Hold> holds = new HashMap<>(before.holds());
    holds.remove(assetId);
    return new Overrides(
        holds, before.outOfService(), before.reservesKwh(), before.weights(), before.shadow());
  }
}
