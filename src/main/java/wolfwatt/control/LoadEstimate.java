package wolfwatt.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wolfwatt.site.Asset;
import wolfwatt.site.Renewable;

/**
 * The site's load, from meters that do not keep step.
 *
 * <p>Load is the sum of all measured powers. When one meter trails another, each of our own moves
 * shows in that sum as a change of load, and correcting for it makes the plant swing. So the
 * estimate changes only by what our recent moves cannot explain. A real load step is still taken in
 * full at once, which damping by a gain would not allow.
 *
 * @param powersKw each asset's last known power, by id
 * @param recent the last few cycles, newest last
 * @param shortKw by how much the assets have steadily missed their setpoints
 */
record LoadEstimate(
    double loadKw, Map<String, Double> powersKw, List<Sample> recent, double shortKw) {
  static final LoadEstimate NEW = new LoadEstimate(Double.NaN, Map.of(), List.of(), 0);

  /** A sum this close to the estimate, as a share of our moves, shows that all meters saw them. */
  private static final double CAUGHT_UP_SHARE = 0.15;

  private static final int CYCLES_TO_TRUST_AN_ERROR = 4;

  /**
   * One cycle.
   *
   * @param movedKw the running total of measured changes that we caused
   * @param commandedKw the sum of generators' and stores' setpoints
   * @param missedKw the sum of their small errors
   */
  record Sample(double movedKw, double commandedKw, double missedKw) {}

  /** How far the measured powers together have changed in this cycle. */
  double changeKw(Situation now) {
    return now.site().assets().stream().mapToDouble(asset -> changeKw(now, asset)).sum();
  }

  LoadEstimate observe(Situation now, Map<String, Track> tracks) {
    Map<String, Double> powers = new HashMap<>();
    double sumKw = now.gridKw();
    double movedKw = recent.isEmpty() ? 0 : recent.get(recent.size() - 1).movedKw();
    double commandedKw = 0;
    double pendingKw = 0;
    double missedKw = 0;
    for (Asset asset : now.site().assets()) {
      double powerKw = now.reading(asset).powerKw();
      if (Double.isNaN(powerKw)) {
        continue;
      }
      powers.put(asset.id(), powerKw);
      sumKw += powerKw;
      Track track = tracks.getOrDefault(asset.id(), Track.NEW);
      if (isSteered(now, asset, track)) {
        movedKw += changeKw(now, asset);
        if (!(asset instanceof Renewable)) {
          double errorKw = track.setpointKw() - powerKw;
          commandedKw += track.setpointKw();
          pendingKw += errorKw;
          missedKw += track.setpointKw() != 0 && track.stray().isEmpty() ? errorKw : 0;
        }
      }
    }
    return settle(now, sumKw, pendingKw, new Sample(movedKw, commandedKw, missedKw), powers);
  }

  private LoadEstimate settle(
      Situation now, double sumKw, double pendingKw, Sample sample, Map<String, Double> powers) {
    double lowKw = sumKw;
    double highKw = sumKw;
    for (Sample earlier : last(recent, now.lagCycles())) {
      double ifGridTrailsKw = sumKw + earlier.movedKw() - sample.movedKw();
      double ifAssetsTrailKw =
          sumKw + Numbers.agreed(pendingKw, sample.commandedKw() - earlier.commandedKw());
      lowKw = Math.min(lowKw, Math.min(ifGridTrailsKw, ifAssetsTrailKw));
      highKw = Math.max(highKw, Math.max(ifGridTrailsKw, ifAssetsTrailKw));
    }
    double heldKw = Numbers.orElse(loadKw, sumKw);
    boolean caughtUp =
        Math.abs(sumKw - heldKw) + Math.abs(pendingKw - sample.missedKw())
            < CAUGHT_UP_SHARE * (highKw - lowKw);
    List<Sample> samples =
        new ArrayList<>(last(recent, Math.max(now.lagCycles(), CYCLES_TO_TRUST_AN_ERROR)));
    if (caughtUp) {
      samples.replaceAll(
          earlier -> new Sample(sample.movedKw(), sample.commandedKw(), earlier.missedKw()));
    }
    samples.add(sample);
    double steadyKw =
        samples.size() < CYCLES_TO_TRUST_AN_ERROR
            ? 0
            : samples.stream().mapToDouble(Sample::missedKw).reduce(Numbers::agreed).orElse(0);
    return new LoadEstimate(
        caughtUp ? sumKw : Numbers.clamp(heldKw, lowKw, highKw), powers, samples, steadyKw);
  }

  private boolean isSteered(Situation now, Asset asset, Track track) {
    if (!track.isCommanded() || now.formsGrid(asset)) {
      return false;
    }
    double before = powersKw.getOrDefault(asset.id(), 0.0);
    return !(asset instanceof Renewable)
        || Levers.isCurtailed(track.setpointKw(), now.reading(asset))
        || before > track.setpointKw();
  }

  private double changeKw(Situation now, Asset asset) {
    return Numbers.orElse(
        now.reading(asset).powerKw() - powersKw.getOrDefault(asset.id(), Double.NaN), 0);
  }

  private static List<Sample> last(List<Sample> samples, int count) {
    return samples.subList(Math.max(0, samples.size() - count), samples.size());
  }
}
