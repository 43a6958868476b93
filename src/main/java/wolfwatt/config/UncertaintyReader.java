package wolfwatt.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.site.Renewable;
import wolfwatt.site.Site;
import wolfwatt.site.Uncertainty;
import wolfwatt.site.Uncertainty.Method;
import wolfwatt.site.Uncertainty.Scope;

/** The {@code planning.uncertainty} section. */
final class UncertaintyReader {
  private static final Range CENTRE_WEIGHT = new Range("from 0 to below 1", w -> w >= 0 && w < 1);
  private static final Range SHARE =
      new Range(
          "a share of the forecast from 0 to 2 (5 % is 0.05)", share -> share >= 0 && share <= 2);

  private UncertaintyReader() {}

  static Uncertainty read(Section keys, List<Renewable> renewables) {
    List<String> inputs = new ArrayList<>(List.of(Site.LOAD));
    renewables.forEach(renewable -> inputs.add(renewable.id()));
    inputs.add(Uncertainty.PRICE);
    return new Uncertainty(
        keys.get("method").choice(Method.RUT),
        keys.get("scope").choice(Scope.STEP),
        keys.get("w0").number(CENTRE_WEIGHT, 0),
        keys.get("samples").integer(2, 10_000, 100),
        keys.get("sigma").optional(sigma -> sigma(sigma.section(), inputs)),
        CorrelationReader.read(keys.get("correlation"), inputs));
  }

  private static Map<String, Double> sigma(Section keys, List<String> inputs) {
    return inputs.stream()
        .distinct()
        .collect(
            Collectors.toUnmodifiableMap(
                input -> input, input -> keys.get(input).number(SHARE, 0)));
  }
}
