package wolfwatt.plan.exact;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPModelRequest.SolverType;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import wolfwatt.plan.exact.Programme.Constraint;
import wolfwatt.plan.exact.Programme.Relation;
import wolfwatt.plan.exact.Programme.Variable;

/** Hands a programme to OR-Tools, whose library must be loaded. */
final class NativeRun {
  /** What SCIP reports as its bound before it has one. */
  private static final double NO_BOUND = -1e20;

  @SuppressWarnings("ArrayRecordComponent") // Read once, by variable index.
  record Solution(double[] values, OptionalDouble lowerBound) {}

  private NativeRun() {}

  /** The best solution found; empty if the time ran out first. */
  static Optional<Solution> solve(Programme programme, Engine engine, double gap, Duration limit) {
    MPModelRequest.Builder request =
        MPModelRequest.newBuilder()
            .setModel(toProto(programme))
            .setSolverTimeLimitSeconds(
                Math.max(1e-3, limit.toSeconds() + limit.toNanosPart() / 1e9));
    if (engine == Engine.SCIP) {
      request
          .setSolverType(SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
          .setSolverSpecificParameters("limits/gap = " + gap + "\nmisc/catchctrlc = FALSE");
    } else {
      // Without output_flag, HiGHS prints its banner on standard output.
      request
          .setSolverType(SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING)
          .setSolverSpecificParameters("output_flag=false\nmip_rel_gap=" + gap);
    }
    MPSolutionResponse response = MPSolver.solveWithProto(request.build());
    return switch (response.getStatus()) {
      case MPSOLVER_OPTIMAL, MPSOLVER_FEASIBLE -> Optional.of(solution(response, engine, gap));
      case MPSOLVER_NOT_SOLVED, MPSOLVER_UNKNOWN_STATUS -> Optional.empty();
      default ->
          throw new IllegalStateException(
              engine + " failed with " + response.getStatus() + " " + response.getStatusStr());
    };
  }

  private static Solution solution(MPSolutionResponse response, Engine engine, double gap) {
    double objective = response.getObjectiveValue();
    // OR-Tools passes HiGHS's objective off as its bound, whatever the gap.
    double bound =
        engine == Engine.HIGHS
            ? objective - gap * Math.abs(objective)
            : response.getBestObjectiveBound();
    return new Solution(
        response.getVariableValueList().stream().mapToDouble(Double::doubleValue).toArray(),
        bound > NO_BOUND ? OptionalDouble.of(bound) : OptionalDouble.empty());
  }

  private static MPModelProto toProto(Programme programme) {
    MPModelProto.Builder model =
        MPModelProto.newBuilder().setObjectiveOffset(programme.fixedCost());
    for (Variable variable : programme.variables()) {
      model
          .addVariableBuilder()
          .setLowerBound(variable.lower())
          .setUpperBound(variable.upper())
          .setObjectiveCoefficient(variable.cost())
          .setIsInteger(variable.binary());
    }
    for (Constraint constraint : programme.constraints()) {
      MPConstraintProto.Builder row = model.addConstraintBuilder();
      if (constraint.relation() != Relation.AT_MOST) {
        row.setLowerBound(constraint.bound());
      }
      if (constraint.relation() != Relation.AT_LEAST) {
        row.setUpperBound(constraint.bound());
      }
      constraint
          .sum()
          .terms()
          .forEach((variable, factor) -> row.addVarIndex(variable.index()).addCoefficient(factor));
    }
    return model.build();
  }
}
