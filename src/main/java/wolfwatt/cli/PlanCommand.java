package wolfwatt.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import wolfwatt.input.Durations;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Solver;
import wolfwatt.plan.exact.Engine;
import wolfwatt.plan.exact.ExactSolver;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.plan.igwo.LowerBound;
import wolfwatt.plan.paper.PaperSolver;

@Command(
    name = "plan",
    description = "Makes one plan, from the forecast's first row.",
    sortOptions = false)
final class PlanCommand implements Runnable {
  private static final Duration LONGEST_LIMIT = Duration.ofDays(30);

  @Spec private CommandSpec spec;

  @Mixin private PlanArguments arguments = new PlanArguments();

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "igwo (the default), igwo-paper or exact.")
  private String solver = IgwoSolver.NAME;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same plan. Default: 1.")
  private long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--time-limit",
      paramLabel = "DURATION",
      description = "Then the best plan so far is printed. Default: 2m.")
  private Duration timeLimit = Duration.ofMinutes(2);

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "For exact: scip (the default) or highs.")
  private Engine engine = Engine.SCIP;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "For exact: stop within this share of the optimum. Default: 1e-6.")
  private double gap = ExactSolver.PROOF_GAP;

  @Option(
      names = "--export-lp",
      paramLabel = "FILE",
      description = "Also writes the problem as a mixed-integer programme.")
  private @Nullable Path lpFile;

  @Override
  public void run() {
    Solver chosen = chooseSolver();
    Solver.Options options = options();
    Problem problem = arguments.readProblem();
    if (lpFile != null) {
      OutputFiles.write(lpFile, ExactSolver.lpFile(problem));
    }
    Plan plan = chosen.solve(problem, options);
    if (arguments.showsBound() && plan.gap().isEmpty()) {
      plan = LowerBound.addTo(plan, problem);
    }
    arguments.print(plan, problem.site());
  }

  private Solver chooseSolver() {
    Solver chosen =
        switch (solver.toLowerCase(Locale.ROOT)) {
          case IgwoSolver.NAME -> new IgwoSolver();
          case PaperSolver.NAME -> new PaperSolver();
          case ExactSolver.NAME -> new ExactSolver(engine, gap);
          default ->
              throw misuse("--solver must be igwo, igwo-paper or exact, not '" + solver + "'");
        };
    for (String flag : List.of("--engine", "--gap")) {
      if (!(chosen instanceof ExactSolver)
          && spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw misuse(flag + " needs --solver exact");
      }
    }
    if (!(gap >= 0 && gap < 1)) {
      throw misuse("--gap must be a share from 0 to below 1 (0.1 % is 0.001)");
    }
    return chosen;
  }

  private Solver.Options options() {
    if (timeLimit.toMillis() <= 0 || timeLimit.compareTo(LONGEST_LIMIT) > 0) {
      throw misuse("--time-limit must be from 1ms to " + Durations.format(LONGEST_LIMIT));
    }
    if (threads < 1 || threads > 256) {
      throw misuse("--threads must be from 1 to 256");
    }
    return new Solver.Options(seed, timeLimit, threads, Optional.empty());
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
