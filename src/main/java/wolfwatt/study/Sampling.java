package wolfwatt.study;

import java.util.List;
import java.util.Locale;
import wolfwatt.plan.Problem;
import wolfwatt.site.Uncertainty;
import wolfwatt.site.Uncertainty.Method;
import wolfwatt.site.Uncertainty.Scope;
import wolfwatt.uncertainty.Correlation;
import wolfwatt.uncertainty.PointSet;

/** One way to stand for the uncertain inputs by weighted points. */
record Sampling(Method method, Scope scope, int samples, long seed) {
  static final Sampling NONE = new Sampling(Method.NONE, Scope.STEP, 1, 1);

  /** What the methods are judged against. No plan is made with this seed. */
  static final Sampling REFERENCE = new Sampling(Method.MONTE_CARLO, Scope.HORIZON, 100_000, 0);

  /** The methods that a site file can ask for. */
  static List<Sampling> methods(int samples) {
    return List.of(
        NONE,
        new Sampling(Method.RUT, Scope.STEP, samples, 1),
        new Sampling(Method.RUT, Scope.HORIZON, samples, 1),
        new Sampling(Method.UT, Scope.STEP, samples, 1),
        new Sampling(Method.UT, Scope.HORIZON, samples, 1),
        new Sampling(Method.MONTE_CARLO, Scope.HORIZON, samples, 1));
  }

  String label() {
    String name = method.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return method == Method.RUT || method == Method.UT
        ? name + "-" + scope.name().toLowerCase(Locale.ROOT)
        : name;
  }

  Problem applyTo(Problem problem) {
    return Plans.with(
        problem, planning -> planning.withUncertainty(planning.uncertainty().with(method, scope)));
  }

  /** How many steps share one set of points. */
  int span(int steps) {
    return scope == Scope.HORIZON ? steps : 1;
  }

  PointSet points(int inputs, int steps, Uncertainty site) {
    int dimensions = inputs * span(steps);
    PointSet independent =
        switch (method) {
          case RUT -> PointSet.rut(dimensions, site.w0());
          case UT -> PointSet.ut(dimensions, site.w0());
          case MONTE_CARLO -> PointSet.monteCarlo(dimensions, samples, seed);
          case NONE -> PointSet.none(dimensions);
        };
    return independent.correlated(Correlation.of(site.correlation()));
  }
}
