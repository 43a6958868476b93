package wolfwatt.site;

import java.time.Duration;

/** What a plan covers and what it strives for. */
public record Planning(
    Duration step,
    Duration horizon,
    Weights weights,
    Penalties penalties,
    Uncertainty uncertainty) {

  /** What a unit of money and a kilogram of emissions count in the objective. */
  public record Weights(double cost, double emissions) {}

  /** What energy that the grid can neither supply nor take counts in the objective. */
  public record Penalties(double shortfallPerKwh, double surplusPerKwh) {}

  public int steps() {
    return (int) horizon.dividedBy(step);
  }

  public Planning withWeights(Weights changed) {
    return new Planning(step, horizon, changed, penalties, uncertainty);
  }

  public Planning withUncertainty(Uncertainty changed) {
    return new Planning(step, horizon, weights, penalties, changed);
  }
}
