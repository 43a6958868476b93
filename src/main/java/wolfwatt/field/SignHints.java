package wolfwatt.field;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import wolfwatt.site.Site;
import wolfwatt.site.Store;

/** Finds a flipped sign: what the grid and the assets give must be what the load takes. */
final class SignHints {
  private static final double METER_ERROR = 0.05;
  private static final double NOISE_KW = 0.2;
  private static final String FLIP = "its sign may be flipped; if so, negate scale";

  private final Site site;
  private final Map<String, Double> powersKw = new LinkedHashMap<>();
  private final double slackKw;

  SignHints(Site site, List<Finding> findings) {
    this.site = site;
    findings.stream()
        .filter(SignHints::isPower)
        .forEach(power -> powersKw.put(power.asset(), power.reading().value()));
    double largestKw =
        powersKw.values().stream().filter(Double::isFinite).mapToDouble(Math::abs).max().orElse(0);
    slackKw = Math.max(NOISE_KW, METER_ERROR * largestKw);
  }

  Finding annotate(Finding finding) {
    if (!isPower(finding) || !finding.reading().isGood()) {
      return finding;
    }
    String id = finding.asset();
    if (runsBackwards(id)) {
      return finding.withHint(
          (id.equals(Site.LOAD) ? "a load takes power" : id + " can only give power")
              + ", so "
              + FLIP);
    }
    boolean suspect =
        isOff(loadKw(""))
            && !isOff(loadKw(id))
            && powersKw.keySet().stream().noneMatch(this::runsBackwards);
    return suspect
        ? finding.withHint("the powers do not add up, but would with this one reversed, so " + FLIP)
        : finding;
  }

  /** A sentence on the balance, if every power is known. */
  Optional<String> summary() {
    double loadKw = loadKw("");
    if (Double.isNaN(loadKw)) {
      return Optional.empty();
    }
    String sum = String.format(Locale.ROOT, "The powers add up to a load of %.2f kW", loadKw);
    Double meteredKw = powersKw.get(Site.LOAD);
    if (!isOff(loadKw)) {
      return Optional.of(sum + ".");
    }
    return Optional.of(
        meteredKw == null
            ? sum + ", which cannot be negative: check signs and scales."
            : sum
                + String.format(
                    Locale.ROOT,
                    ", but its meter shows %.2f kW: check signs and scales.",
                    meteredKw));
  }

  private boolean runsBackwards(String id) {
    boolean twoWay = id.equals(Site.GRID) || site.asset(id).orElse(null) instanceof Store;
    return !twoWay && powersKw.getOrDefault(id, 0.0) < -slackKw;
  }

  private boolean isOff(double loadKw) {
    Double meteredKw = powersKw.get(Site.LOAD);
    return meteredKw == null ? loadKw < -slackKw : Math.abs(loadKw - meteredKw) > slackKw;
  }

  /** The load that the other powers imply with one of them reversed; NaN if any is unknown. */
  private double loadKw(String reversed) {
    double gridKw = powersKw.getOrDefault(Site.GRID, site.grid().isIsland() ? 0 : Double.NaN);
    double sumKw =
        gridKw
            + site.assets().stream()
                .mapToDouble(asset -> powersKw.getOrDefault(asset.id(), Double.NaN))
                .sum();
    return reversed.equals(Site.LOAD) ? sumKw : sumKw - 2 * powersKw.getOrDefault(reversed, 0.0);
  }

  private static boolean isPower(Finding finding) {
    return finding.point().equals(Role.POWER_KW.key());
  }
}
