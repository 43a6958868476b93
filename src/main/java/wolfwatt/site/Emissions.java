package wolfwatt.site;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Emission factors by pollutant. */
public record Emissions(Map<String, Double> kgPerMwh) {
  public static final Emissions NONE = new Emissions(Map.of());

  public Emissions {
    kgPerMwh = Collections.unmodifiableMap(new LinkedHashMap<>(kgPerMwh));
  }

  /** All pollutants together, which is what the objective weighs. */
  public double kgPerKwh() {
    double sum = 0;
    for (double factor : kgPerMwh.values()) {
      sum += factor;
    }
    return sum / 1000;
  }
}
