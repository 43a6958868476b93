package wolfwatt.sim.plant;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import wolfwatt.field.Role;
import wolfwatt.sim.plant.Mishap.FrozenMeter;
import wolfwatt.sim.plant.Mishap.LaggingMeter;
import wolfwatt.sim.plant.Mishap.SilentMeter;
import wolfwatt.site.Site;

/** What one measured point shows of the truth. */
final class Meter {
  private static final double NOISE_SHARE = 0.002;

  /** The grid meter's reading never rests, even when nothing flows on average. */
  private static final double GRID_NOISE_KW = 0.02;

  private final String asset;
  private final Role role;
  private final NavigableMap<Instant, Double> history = new TreeMap<>();
  private double shown = Double.NaN;

  Meter(String asset, Role role) {
    this.asset = asset;
    this.role = role;
  }

  double shown() {
    return shown;
  }

  void sample(Plant plant, List<Mishap> mishaps) {
    Instant now = plant.time();
    history.put(now, measure(plant));
    Duration lag =
        Mishap.ofKind(LaggingMeter.class, mishaps)
            .filter(meter -> meter.device().equals(asset) && meter.role() == role)
            .map(LaggingMeter::lag)
            .max(Comparator.naturalOrder())
            .orElse(Duration.ZERO);
    Instant due = history.floorKey(now.minus(lag));
    if (due != null) {
      history.headMap(due).clear();
    }
    if (mishaps.contains(new SilentMeter(asset, role))) {
      shown = Double.NaN;
    } else if (Double.isNaN(shown) || !mishaps.contains(new FrozenMeter(asset, role))) {
      shown = history.firstEntry().getValue();
    }
  }

  private double measure(Plant plant) {
    double truth = plant.value(asset, role);
    if (role != Role.POWER_KW) {
      return truth;
    }
    double floorKw = asset.equals(Site.GRID) && truth != 0 ? GRID_NOISE_KW : 0;
    return truth
        + plant.noise().white(asset, plant.time()) * (NOISE_SHARE * Math.abs(truth) + floorKw);
  }
}
