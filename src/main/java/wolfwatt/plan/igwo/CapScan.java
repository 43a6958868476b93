package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Chooses caps on imports to try, from what those before cost. A higher cap never costs more. */
final class CapScan {
  private static final int CAPS_AT_A_TIME = 2;

  private final double peakCostPerKw;
  private final NavigableMap<Double, Double> costsByCapKw = new TreeMap<>();

  CapScan(double peakCostPerKw) {
    this.peakCostPerKw = peakCostPerKw;
  }

  /** Notes a cap's cost without the peak charge. */
  void note(double capKw, double cost) {
    costsByCapKw.put(capKw, cost);
  }

  /** The middles of the gaps between tried caps that could hold the lowest total, if any can. */
  List<Double> nextCapsKw() {
    double lowest = Double.POSITIVE_INFINITY;
    for (Map.Entry<Double, Double> tried : costsByCapKw.entrySet()) {
      lowest = Math.min(lowest, tried.getValue() + peakCostPerKw * tried.getKey());
    }
    NavigableMap<Double, Double> middlesByHope = new TreeMap<>();
    for (Map.Entry<Double, Double> tried : costsByCapKw.entrySet()) {
      Double belowKw = costsByCapKw.lowerKey(tried.getKey());
      if (belowKw != null) {
        middlesByHope.put(
            tried.getValue() + peakCostPerKw * belowKw, (belowKw + tried.getKey()) / 2);
      }
    }
    List<Double> capsKw = new ArrayList<>(middlesByHope.headMap(lowest).values());
    return capsKw.subList(0, Math.min(CAPS_AT_A_TIME, capsKw.size()));
  }
}
