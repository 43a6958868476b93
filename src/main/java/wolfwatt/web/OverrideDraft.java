package wolfwatt.web;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import wolfwatt.control.Overrides;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.site.Planning.Weights;

/** A copy of the overrides that can be edited. */
final class OverrideDraft {
  final Map<String, Hold> holds;
  final Set<String> outOfService;
  final Map<String, Double> reservesKwh;
  Optional<Weights> weights;
  boolean shadow;

  private OverrideDraft(Overrides from) {
    holds = new HashMap<>(from.holds());
    outOfService = new HashSet<>(from.outOfService());
    reservesKwh = new HashMap<>(from.reservesKwh());
    weights = from.weights();
    shadow = from.shadow();
  }

  static Overrides edited(Overrides before, Consumer<OverrideDraft> edit) {
    OverrideDraft draft = new OverrideDraft(before);
    edit.accept(draft);
    return new Overrides(
        draft.holds, draft.outOfService, draft.reservesKwh, draft.weights, draft.shadow);
  }
}
