package wolfwatt.plan;

import java.util.Arrays;

/**
 * One way in which a step may turn out.
 *
 * @param renewablesKw what each renewable could give, in the site's order; nobody changes the array
 * @param renewablesCostPerHour what all of that would cost
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the solvers' hot loops.
public record Scenario(
    double weight,
    double loadKw,
    double[] renewablesKw,
    double renewablesCostPerHour,
    double buyPerKwh,
    double sellPerKwh) {

  /** Load less renewables, before any curtailment. */
  public double netLoadKw() {
    double netKw = loadKw;
    for (double kw : renewablesKw) {
      netKw -= kw;
    }
    return netKw;
  }

  boolean coincidesWith(Scenario other) {
    return loadKw == other.loadKw
        && buyPerKwh == other.buyPerKwh
        && Arrays.equals(renewablesKw, other.renewablesKw);
  }

  Scenario plus(Scenario same) {
    return new Scenario(
        weight + same.weight, loadKw, renewablesKw, renewablesCostPerHour, buyPerKwh, sellPerKwh);
  }
}
