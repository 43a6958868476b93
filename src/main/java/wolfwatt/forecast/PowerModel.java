package wolfwatt.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import wolfwatt.forecast.Residuals.Signal;
import wolfwatt.site.Renewable;

/**
 * The forecast of one power. A source's value is taken where there is one. Elsewhere the estimators
 * are blended, and those with the smallest recent errors count most.
 */
final class PowerModel {
  private static final Pattern SOLAR = Pattern.compile("(?i).*(pv|solar|photov|roof).*");
  private static final Pattern WIND = Pattern.compile("(?i).*(wind|turbine).*|wt[\\W_\\d]*");

  /** An estimator with 10 % more square error than the best counts about half. */
  private static final double SELECTIVITY = 8;

  /** How soon a renewable of which nothing else is known is assumed to fade away. */
  private static final double FADE_HOURS = 3;

  /** A forecast power, and the error to expect of it or NaN. */
  record Estimate(double kw, double sigmaKw) {}

  private record Candidate(Estimator estimator, Residuals residuals) {}

  private final List<Candidate> candidates;
  private final Residuals sourceResiduals;
  private final double maxKw;
  private final double fadePerStep;
  private final FadingMean recentKw;
  private double highestKw;
  private boolean sourced;

  private PowerModel(
      Cadence cadence, int steps, List<Estimator> estimators, double maxKw, double fadeHours) {
    this.candidates =
        estimators.stream().map(e -> new Candidate(e, new Residuals(cadence, steps))).toList();
    this.sourceResiduals = new Residuals(cadence, steps);
    this.maxKw = maxKw;
    this.fadePerStep = Math.exp(-24.0 / cadence.stepsPerDay() / fadeHours);
    this.recentKw = cadence.mean(1);
  }

  static PowerModel ofLoad(Cadence cadence, int steps) {
    List<Estimator> estimators =
        List.of(
            new DailyProfile(cadence, Moment::clockSlot),
            new WeeklyProfile(cadence),
            new HeatResponse(cadence, new DailyProfile(cadence, Moment::clockSlot)),
            new HeatResponse(cadence, new WeeklyProfile(cadence)));
    double never = Double.POSITIVE_INFINITY;
    return new PowerModel(cadence, steps, estimators, never, never);
  }

  /** The site file does not say what kind a renewable is: its id may, and else its errors will. */
  static PowerModel of(Renewable renewable, Cadence cadence, int steps) {
    boolean solar = SOLAR.matcher(renewable.id()).matches();
    boolean wind = WIND.matcher(renewable.id()).matches();
    double ratedKw =
        solar != wind && Double.isFinite(renewable.maxKw()) ? renewable.maxKw() : Double.NaN;
    List<Estimator> estimators = new ArrayList<>();
    estimators.add(new DailyProfile(cadence, Moment::sunSlot));
    if (solar || !wind) {
      estimators.add(new SolarYield(cadence, ratedKw));
    }
    if (wind || !solar) {
      estimators.add(new PowerCurve(cadence, ratedKw));
    }
    return new PowerModel(cadence, steps, estimators, renewable.maxKw(), FADE_HOURS);
  }

  /** Learns from a step, and returns the power that it takes to have been available, or NaN. */
  double learn(Moment moment, double measuredKw, boolean curtailed, double announcedKw) {
    double powerKw = curtailed ? availableKw(moment, measuredKw, announcedKw) : measuredKw;
    if (Double.isNaN(powerKw)) {
      return powerKw;
    }
    highestKw = Math.max(highestKw, measuredKw);
    recentKw.add(powerKw);
    sourced = !Double.isNaN(announcedKw);
    if (sourced) {
      sourceResiduals.learn(moment, powerKw - announcedKw);
    }
    for (Candidate candidate : candidates) {
      double errorKw = powerKw - candidate.estimator.estimateKw(moment);
      if (!Double.isNaN(errorKw)) {
        candidate.residuals.learn(moment, errorKw);
      }
      candidate.estimator.learn(moment, powerKw);
    }
    return powerKw;
  }

  /**
   * Forecasts some steps, of which the first is under way.
   *
   * @param announcedKw a source's value for each step, or NaN
   * @param presentKw what the meter shows now, or NaN
   */
  List<Estimate> predict(
      List<Moment> moments, double[] announcedKw, double presentKw, boolean curtailed) {
    Moment now = moments.get(0);
    double nowKw = curtailed ? availableKw(now, presentKw, announcedKw[0]) : presentKw;
    if (Double.isNaN(nowKw)) {
      nowKw = presentKw;
    }
    Signals signals = signals(now, nowKw, announcedKw[0]);
    double fallbackKw =
        withinRating(Double.isNaN(nowKw) ? recentKw.meanWith(0, Double.MIN_NORMAL) : nowKw);
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < moments.size(); i++) {
      Estimate estimate = estimate(signals, moments.get(i), announcedKw[i]);
      estimates.add(Double.isNaN(estimate.kw) ? new Estimate(fallbackKw, Double.NaN) : estimate);
      fallbackKw *= fadePerStep;
    }
    if (!Double.isNaN(nowKw)) {
      estimates.set(0, new Estimate(Math.max(0, nowKw), 0));
    }
    return estimates;
  }

  boolean hasLearned() {
    return recentKw.count() > 0;
  }

  /** The recent error so many steps ahead, of the source or else the best estimator; or NaN. */
  double rmsKw(int lead) {
    return sourced
        ? sourceResiduals.rmsKw(lead)
        : candidates.stream()
            .mapToDouble(candidate -> candidate.residuals.rmsKw(lead))
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
  }

  /** What the present step tells about the source and about each candidate. */
  private record Signals(Signal source, List<Signal> candidates) {}

  private Signals signals(Moment now, double nowKw, double announcedKw) {
    return new Signals(
        sourceResiduals.signal(now, nowKw - announcedKw),
        candidates.stream()
            .map(each -> each.residuals.signal(now, nowKw - each.estimator.estimateKw(now)))
            .toList());
  }

  private Estimate estimate(Signals signals, Moment moment, double announcedKw) {
    if (!Double.isNaN(announcedKw)) {
      return corrected(announcedKw, sourceResiduals, signals.source, moment);
    }
    double[] weights = weights(moment);
    double kw = 0;
    double sigmaKw = 0;
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        Candidate each = candidates.get(i);
        Estimate estimate =
            corrected(
                each.estimator.estimateKw(moment),
                each.residuals,
                signals.candidates.get(i),
                moment);
        kw += weights[i] * estimate.kw;
        sigmaKw += weights[i] * estimate.sigmaKw;
        total += weights[i];
      }
    }
    return new Estimate(kw / total, sigmaKw / total);
  }

  /** Those with an opinion count alike until any of them has a record. */
  private double[] weights(Moment moment) {
    double[] squares = new double[candidates.size()];
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < squares.length; i++) {
      Candidate each = candidates.get(i);
      double square = each.residuals.meanSquare();
      if (Double.isNaN(each.estimator.estimateKw(moment))) {
        squares[i] = Double.POSITIVE_INFINITY;
      } else {
        squares[i] = Double.isNaN(square) ? Double.MAX_VALUE : square + Double.MIN_NORMAL;
      }
      best = Math.min(best, squares[i]);
    }
    double[] weights = new double[squares.length];
    for (int i = 0; i < squares.length; i++) {
      weights[i] = Math.pow(best / squares[i], SELECTIVITY);
    }
    return weights;
  }

  private double withinRating(double powerKw) {
    return Math.max(0, Math.min(maxKw, powerKw));
  }

  private Estimate corrected(double kw, Residuals residuals, Signal signal, Moment moment) {
    double correctedKw = kw + residuals.correctionKw(signal, moment);
    return new Estimate(withinRating(correctedKw), residuals.sigmaKw(signal, moment));
  }

  /**
   * What a curtailed renewable had to give: the mean of the forecast's spread above what it gave.
   * Leaving such steps out would not do, as they are the sunny and windy ones. NaN with no
   * forecast.
   */
  private double availableKw(Moment moment, double givenKw, double announcedKw) {
    Estimate expected = estimate(signals(moment, Double.NaN, Double.NaN), moment, announcedKw);
    double atLeastKw = Math.max(expected.kw, givenKw);
    if (!(expected.sigmaKw > 0)) {
      return atLeastKw;
    }
    // The mean of a normal tail beyond z, within 0.03 σ.
    double z = (givenKw - expected.kw) / expected.sigmaKw;
    double tail =
        z < -3 ? 0 : z < 0 ? 0.8 * Math.exp(0.85 * z - 0.2 * z * z) : z + 0.8 / (1 + 0.55 * z);
    return Math.max(atLeastKw, Math.min(highestKw, expected.kw + expected.sigmaKw * tail));
  }
}
