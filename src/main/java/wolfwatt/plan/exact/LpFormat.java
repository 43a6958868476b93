package wolfwatt.plan.exact;

import wolfwatt.plan.exact.Programme.Constraint;
import wolfwatt.plan.exact.Programme.Variable;

/** A programme as a CPLEX LP file. OR-Tools' own export would round to six digits. */
final class LpFormat {
  /** Not every reader takes a constant in the objective, so it rides on a variable fixed at 1. */
  private static final String ONE = "one";

  private LpFormat() {}

  static String write(Programme programme) {
    StringBuilder text = new StringBuilder("Minimize\n objective:");
    term(text, programme.fixedCost(), ONE);
    programme.variables().forEach(variable -> term(text, variable.cost(), variable.name()));
    text.append("\nSubject To\n constant: " + ONE + " = 1");
    int row = 0;
    for (Constraint constraint : programme.constraints()) {
      text.append("\n row").append(row++).append(':');
      constraint.sum().terms().forEach((variable, factor) -> term(text, factor, variable.name()));
      text.append(symbol(constraint)).append(constraint.bound());
    }
    text.append("\nBounds");
    for (Variable variable : programme.variables()) {
      if (!variable.binary()) {
        text.append(
            "\n "
                + bound(variable.lower())
                + " <= "
                + variable.name()
                + " <= "
                + bound(variable.upper()));
      }
    }
    text.append("\nBinaries");
    programme.variables().stream()
        .filter(Variable::binary)
        .forEach(variable -> text.append("\n ").append(variable.name()));
    return text.append("\nEnd\n").toString();
  }

  /** One term a line, as readers limit a line's length. */
  private static void term(StringBuilder text, double factor, String name) {
    text.append(factor < 0 ? "\n  - " : "\n  + ").append(Math.abs(factor)).append(' ').append(name);
  }

  private static String symbol(Constraint constraint) {
    return switch (constraint.relation()) {
      case AT_MOST -> " <= ";
      case EQUAL -> " = ";
      case AT_LEAST -> " >= ";
    };
  }

  private static String bound(double value) {
    return Double.toString(value).replace("Infinity", "inf");
  }
}
