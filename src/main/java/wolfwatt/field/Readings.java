package wolfwatt.field;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What every asset showed at one instant. Values are in their role's unit; flags are 0 or 1. */
public record Readings(Map<String, Map<Role, Reading>> byAsset) {
  /** Empty where the asset has no such point, or none has been discovered yet. */
  public Optional<Reading> get(String asset, Role role) {
    return Optional.ofNullable(byAsset.getOrDefault(asset, Map.of()).get(role));
  }

  /** Empty unless there is a good reading. */
  public OptionalDouble value(String asset, Role role) {
    return get(asset, role).filter(Reading::isGood).stream()
        .mapToDouble(Reading::value)
        .findFirst();
  }
}
