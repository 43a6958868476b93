package wolfwatt.control;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import wolfwatt.plan.Conditions.Hold;
import wolfwatt.site.Planning.Weights;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/**
 * What an operator has asked for. None of it can break an equipment limit.
 *
 * @param holds setpoints by asset id; for a renewable, its limit
 * @param reservesKwh by store id, the level to keep for as long as the grid is there
 */
public record Overrides(
    Map<String, Hold> holds,
    Set<String> outOfService,
    Map<String, Double> reservesKwh,
    Optional<Weights> weights,
    boolean shadow) {
  public static final Overrides NONE =
      new Overrides(Map.of(), Set.of(), Map.of(), Optional.empty(), false);

  public Overrides {
    holds = Map.copyOf(holds);
    outOfService = Set.copyOf(outOfService);
    reservesKwh = Map.copyOf(reservesKwh);
  }

  /** The site as planner and controller must see it now. */
  public Site applyTo(Site site, boolean gridConnected) {
    Site weighted =
        weights.map(w -> site.withPlanning(site.planning().withWeights(w))).orElse(site);
    if (!gridConnected) {
      return weighted.withGrid(site.grid().islanded());
    }
    return reservesKwh.isEmpty()
        ? weighted
        : weighted.withStores(site.stores().stream().map(this::withReserve).toList());
  }

  Optional<Hold> hold(String assetId, Instant time) {
    return Optional.ofNullable(holds.get(assetId))
        .filter(hold -> time.isBefore(hold.until()) && Double.isFinite(hold.powerKw()));
  }

  private Store withReserve(Store store) {
    double reserveKwh = reservesKwh.getOrDefault(store.id(), 0.0);
    return reserveKwh > store.minKwh()
        ? store.withMinKwh(Math.min(reserveKwh, store.maxKwh()))
        : store;
  }
}
