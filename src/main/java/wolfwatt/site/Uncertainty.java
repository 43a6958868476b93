package wolfwatt.site;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How forecast errors enter the plan. The uncertain inputs are, in order: {@code load}, each
 * renewable, {@code price}.
 *
 * @param w0 the weight of the central sigma point
 * @param samples how many scenarios Monte Carlo draws
 * @param sigma each input's standard deviation as a share of its forecast, where an input left out
 *     has 0; empty when the site file gives none
 * @param correlation the inputs' correlation matrix, row by row; no rows when they are independent
 */
public record Uncertainty(
    Method method,
    Scope scope,
    double w0,
    int samples,
    Optional<Map<String, Double>> sigma,
    List<List<Double>> correlation) {
  /** The name of the price among the uncertain inputs. */
  public static final String PRICE = "price";

  /** Where scenarios come from. */
  public enum Method {
    RUT,
    UT,
    MONTE_CARLO,
    NONE
  }

  /** Whether each step has its own small set of points, or one set spans all steps. */
  public enum Scope {
    STEP,
    HORIZON
  }

  public Uncertainty with(Method changedMethod, Scope changedScope) {
    return new Uncertainty(changedMethod, changedScope, w0, samples, sigma, correlation);
  }
}
