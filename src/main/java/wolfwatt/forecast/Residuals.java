package wolfwatt.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Learns how one forecast's errors carry on, and so corrects it and tells its spread.
 *
 * <p>Errors are taken relative to their usual size for the time of day, so that a cloudy noon says
 * much about the afternoon and nothing about the night. For each lead time, least squares give the
 * shares of the latest error and of the last days' mean error that will still be there.
 */
final class Residuals {
  private static final double MEMORY_DAYS = 45;
  private static final double DRIFT_DAYS = 3;

  /** Errors count as measured once there are this many. */
  private static final int FEWEST_ERRORS = 12;

  /** The latest error and that of the last days, each relative to the usual size. */
  record Signal(long index, double latest, double drift) {
    static final Signal NONE = new Signal(Long.MIN_VALUE / 2, 0, 0);
  }

  private final int[] leads;
  private final LeadFit[] fits;
  private final Signal[] signals;
  private final FadingMean[] slotSquares;
  private final FadingMean squares;
  private final FadingMean driftKw;
  private final FadingMean driftScaleKw;
  private Signal last = Signal.NONE;

  Residuals(Cadence cadence, int horizonSteps) {
    // Neighbouring long leads behave alike, so they share a fit.
    leads =
        IntStream.iterate(1, lead -> lead < horizonSteps, lead -> Math.max(lead + 1, lead * 4 / 3))
            .toArray();
    fits = new LeadFit[leads.length];
    Arrays.setAll(fits, i -> new LeadFit(MEMORY_DAYS * cadence.stepsPerDay()));
    signals = new Signal[horizonSteps];
    Arrays.fill(signals, Signal.NONE);
    slotSquares = cadence.meansBySlot(MEMORY_DAYS / 2);
    squares = cadence.mean(MEMORY_DAYS / 2);
    driftKw = cadence.mean(DRIFT_DAYS);
    driftScaleKw = cadence.mean(DRIFT_DAYS);
  }

  void learn(Moment moment, double errorKw) {
    double scaleKw = scaleKw(moment);
    if (scaleKw > 0) {
      for (int i = 0; i < leads.length; i++) {
        Signal then = signals[Math.floorMod(moment.index() - leads[i], signals.length)];
        if (then.index() == moment.index() - leads[i]) {
          fits[i].add(scaleKw, then, errorKw);
        }
      }
      driftKw.add(errorKw);
      driftScaleKw.add(scaleKw);
      last = signal(moment, errorKw);
      signals[Math.floorMod(moment.index(), signals.length)] = last;
    }
    slotSquares[moment.sunSlot()].add(errorKw * errorKw);
    squares.add(errorKw * errorKw);
  }

  /** What is known once a step shows an error; if that is NaN, what was known before. */
  Signal signal(Moment moment, double errorKw) {
    double scaleKw = scaleKw(moment);
    if (Double.isNaN(errorKw) || !(scaleKw > 0)) {
      return last;
    }
    // At dawn a tiny error is a large share of the usual one, and must not be taken at its word.
    double latest = errorKw * scaleKw / (scaleKw * scaleKw + 0.1 * squares.mean());
    double drift = driftScaleKw.count() > 0 ? driftKw.mean() / driftScaleKw.mean() : 0;
    return new Signal(moment.index(), latest, drift);
  }

  double correctionKw(Signal signal, Moment moment) {
    long lead = moment.index() - signal.index();
    return lead < 1 || lead > signals.length || leads.length == 0
        ? 0
        : scaleKw(moment) * fitFor(lead).correction(signal);
  }

  /** The error to expect after correction; NaN until enough have been measured. */
  double sigmaKw(Signal signal, Moment moment) {
    if (leads.length == 0) {
      return Double.NaN;
    }
    LeadFit fit = fitFor(Math.max(1, moment.index() - signal.index()));
    return fit.count() < FEWEST_ERRORS ? Double.NaN : scaleKw(moment) * fit.relativeError();
  }

  /** The mean square error before correction; NaN until enough have been measured. */
  double meanSquare() {
    return squares.count() < FEWEST_ERRORS ? Double.NaN : squares.mean();
  }

  /** The error after correction, so many steps ahead; NaN until enough have been measured. */
  double rmsKw(int lead) {
    return leads.length == 0 || fitFor(lead).count() < FEWEST_ERRORS
        ? Double.NaN
        : fitFor(lead).rmsKw();
  }

  private LeadFit fitFor(long lead) {
    int found = Arrays.binarySearch(leads, (int) Math.min(lead, signals.length));
    return fits[found >= 0 ? found : -found - 2];
  }

  private double scaleKw(Moment moment) {
    FadingMean slot = slotSquares[moment.sunSlot()];
    // The overall mean stands in for a slot's first days, then leaves the night to be certain.
    return Math.sqrt(slot.meanWith(squares.mean(), 2 * Math.exp(-slot.count() / 2)));
  }
}
