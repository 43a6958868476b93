package wolfwatt.control;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/**
 * What the meters showed at the start of one cycle. A value that is unknown or stale is NaN.
 *
 * @param nanos monotonic time, which all the controller's timers use
 * @param gridKw import less export
 * @param assets by id
 */
public record Snapshot(
    Instant time,
    long nanos,
    double gridKw,
    boolean gridConnected,
    Peak peak,
    Map<String, AssetReading> assets) {

  /**
   * Where the peak charge stands.
   *
   * @param monthKw the billing month's highest mean import so far
   * @param windowKwh what has been imported in the present window
   */
  public record Peak(double monthKw, double windowKwh, Duration windowLeft) {}

  public Snapshot {
    assets = Map.copyOf(assets);
  }

  public AssetReading asset(String id) {
    return assets.getOrDefault(id, AssetReading.UNKNOWN);
  }

  /** The site's consumption: the sum of all measured powers, and NaN if one is unknown. */
  public double loadKw() {
    return gridKw + assets.values().stream().mapToDouble(AssetReading::powerKw).sorted().sum();
  }
}
