package wolfwatt.config;

import java.util.OptionalDouble;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.operation.OperationSettings;
import wolfwatt.site.Site;

/** The {@code operation} section. */
final class OperationReader {
  private OperationReader() {}

  static OperationSettings read(Section root, Site site) {
    Section keys = root.get("operation").section();
    Entry reserveKey = keys.get("reserve_kwh");
    OptionalDouble reserveKwh = reserveKey.optionalNumber(Range.NON_NEGATIVE);
    double usableKwh = site.stores().stream().mapToDouble(s -> s.maxKwh() - s.minKwh()).sum();
    if (reserveKwh.orElse(0) > usableKwh) {
      reserveKey.reject("reserve_kwh is more than the stores hold between min_kwh and max_kwh");
    }
    Entry targetKey = keys.get("peak_target_kw");
    if (targetKey.isPresent() && site.grid().peakChargePerKw() == 0) {
      targetKey.warn("peak_target_kw does nothing without grid.peak_charge_per_kw");
    }
    return new OperationSettings(
        keys.get("history").optional(Entry::path),
        reserveKwh,
        targetKey.optionalNumber(Range.NON_NEGATIVE));
  }
}
