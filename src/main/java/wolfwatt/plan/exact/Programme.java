package wolfwatt.plan.exact;

import java.util.ArrayList;
import java.util.List;

/** A mixed-integer linear programme to minimise, in a form that needs no native library. */
final class Programme {
  /** A continuous or binary unknown, with its coefficient in the objective. */
  record Variable(
      int index, String name, double lower, double upper, double cost, boolean binary) {}

  enum Relation {
    AT_MOST,
    EQUAL,
    AT_LEAST
  }

  record Constraint(Sum sum, Relation relation, double bound) {}

  private final List<Variable> variables = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private double fixedCost;

  Variable continuous(String name, double lower, double upper, double cost) {
    return add(new Variable(variables.size(), name, lower, upper, cost, false));
  }

  Variable binary(String name, double cost) {
    return add(new Variable(variables.size(), name, 0, 1, cost, true));
  }

  void atMost(Sum sum, double bound) {
    require(new Constraint(sum, Relation.AT_MOST, bound));
  }

  void equal(Sum sum, double bound) {
    require(new Constraint(sum, Relation.EQUAL, bound));
  }

  void atLeast(Sum sum, double bound) {
    require(new Constraint(sum, Relation.AT_LEAST, bound));
  }

  void addFixedCost(double cost) {
    fixedCost += cost;
  }

  List<Variable> variables() {
    return variables;
  }

  List<Constraint> constraints() {
    return constraints;
  }

  double fixedCost() {
    return fixedCost;
  }

  /** A row with no variable, as on a site with nothing to control, has no LP syntax. */
  private void require(Constraint constraint) {
    if (!constraint.sum().terms().isEmpty()) {
      constraints.add(constraint);
    }
  }

  private Variable add(Variable variable) {
    variables.add(variable);
    return variable;
  }
}
