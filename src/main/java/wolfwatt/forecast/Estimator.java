package wolfwatt.forecast;

/** One way to tell a power from the time and the weather. */
interface Estimator {
  /** NaN when it lacks the weather or the history to say. */
  double estimateKw(Moment moment);

  void learn(Moment moment, double powerKw);
}
