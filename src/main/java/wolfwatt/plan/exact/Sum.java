package wolfwatt.plan.exact;

import java.util.LinkedHashMap;
import java.util.Map;
import wolfwatt.plan.exact.Programme.Variable;

/** A weighted sum of variables, built up in place. */
final class Sum {
  private final Map<Variable, Double> terms = new LinkedHashMap<>();

  static Sum of(Variable variable) {
    return new Sum().plus(variable);
  }

  Sum plus(Variable variable) {
    return plus(1, variable);
  }

  Sum minus(Variable variable) {
    return plus(-1, variable);
  }

  Sum plus(double factor, Variable variable) {
    if (factor != 0) {
      terms.merge(variable, factor, Double::sum);
    }
    return this;
  }

  Sum plus(double factor, Sum other) {
    other.terms.forEach((variable, coefficient) -> plus(factor * coefficient, variable));
    return this;
  }

  Map<Variable, Double> terms() {
    return terms;
  }

  double valueAt(double[] solution) {
    return terms.entrySet().stream()
        .mapToDouble(term -> term.getValue() * solution[term.getKey().index()])
        .sum();
  }
}
