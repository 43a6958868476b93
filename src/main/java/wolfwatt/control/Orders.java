package wolfwatt.control;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;
import wolfwatt.site.Site;

/** The setpoints of one cycle as they are made, and the tracks that will remember them. */
final class Orders {
  private final Situation now;
  private final Map<String, Track> observed;
  private final Map<String, Track> commanded = new HashMap<>();
  private final Map<String, Double> setpointsKw = new LinkedHashMap<>();
  private final Set<String> uncurtailed = new LinkedHashSet<>();

  Orders(Situation now, Map<String, Track> observed) {
    this.now = now;
    this.observed = observed;
  }

  Track track(Asset asset) {
    return observed.getOrDefault(asset.id(), Track.NEW);
  }

  Map<String, Track> observed() {
    return observed;
  }

  /** An infinite limit lifts a renewable's curtailment. */
  void give(Asset asset, double kw) {
    give(asset, kw, false);
  }

  void give(Asset asset, double kw, boolean againstPlan) {
    Track track = track(asset).commanded(kw);
    if (asset instanceof Generator) {
      track = track.with(track.timer().switched(kw > 0, now.nanos(), againstPlan));
    }
    commanded.put(asset.id(), track);
    if (Double.isFinite(kw)) {
      setpointsKw.put(asset.id(), kw);
    } else {
      uncurtailed.add(asset.id());
    }
  }

  void expectGrid(double kw) {
    Grid grid = now.site().grid();
    setpointsKw.put(
        Site.GRID,
        Numbers.clamp(
            Numbers.orElse(Numbers.plausible(kw), 0), -grid.maxExportKw(), grid.maxImportKw()));
  }

  Map<String, Double> setpointsKw() {
    return Collections.unmodifiableMap(setpointsKw);
  }

  Set<String> uncurtailed() {
    return Collections.unmodifiableSet(uncurtailed);
  }

  /** Setpoints that are only shown leave no trace: the plant will not follow them. */
  Map<String, Track> tracks(boolean written) {
    Map<String, Track> tracks = new HashMap<>();
    observed.forEach((id, track) -> tracks.put(id, track.commanded(Double.NaN)));
    if (written) {
      tracks.putAll(commanded);
    }
    return tracks;
  }
}
