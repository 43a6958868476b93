package wolfwatt.daemon;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import wolfwatt.control.AssetReading;
import wolfwatt.control.Memory;
import wolfwatt.control.Overrides;
import wolfwatt.control.Snapshot;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;

/**
 * One cycle's view of the plant.
 *
 * @param memory the controller's, from before this cycle
 */
record Measurement(Snapshot snapshot, double loadKw, Overrides overrides, Memory memory) {
  /** Each renewable's output, or what it could give where it says so. */
  Map<String, Double> renewablesKw(Site site) {
    Map<String, Double> powersKw = new HashMap<>();
    for (Renewable renewable : site.renewables()) {
      AssetReading reading = snapshot.asset(renewable.id());
      powersKw.put(
          renewable.id(),
          Double.isNaN(reading.availableKw()) ? reading.powerKw() : reading.availableKw());
    }
    return powersKw;
  }

  /** The renewables that may have more to give than {@link #renewablesKw} shows. */
  Set<String> curtailed(Site site) {
    return site.renewables().stream()
        .filter(
            renewable -> {
              AssetReading reading = snapshot.asset(renewable.id());
              return Double.isNaN(reading.availableKw())
                  && (memory.isCurtailed(renewable, reading)
                      || reading.fault()
                      || overrides.outOfService().contains(renewable.id()));
            })
        .map(Renewable::id)
        .collect(Collectors.toSet());
  }
}
