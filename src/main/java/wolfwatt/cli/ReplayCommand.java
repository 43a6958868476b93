package wolfwatt.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import wolfwatt.config.SiteFile;
import wolfwatt.input.BadInputException;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Solver;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.plan.igwo.LowerBound;
import wolfwatt.plan.json.PlanJson;
import wolfwatt.store.StateReader;
import wolfwatt.store.StoredPlan;

@Command(
    name = "replay",
    description =
        "Makes one of the daemon's plans again from its stored inputs, and prints it as JSON.")
final class ReplayCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private StateOption state;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "Takes the plan in force then, such as 2026-05-04T10:30:00Z. Default: the last.")
  private Instant time = Instant.MAX;

  @Override
  public void run() {
    Path directory = state.directory();
    try (StateReader reader = StateReader.inspect(directory)) {
      StoredPlan stored =
          reader
              .lastPlan(time)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          directory.toString(), "holds no plan from that time or before"));
      Plan original = stored.inForce().plan();
      Optional<Plan> previous =
          stored.previousId().stream()
              .mapToObj(reader::plan)
              .flatMap(Optional::stream)
              .map(earlier -> earlier.inForce().plan())
              .findFirst();
      Problem problem =
          new Problem(
              SiteFile.parse(directory, stored.siteText()).site(),
              stored.forecast(),
              stored.conditions());
      Solver.Options options =
          new Solver.Options(
              original.origin().orElseThrow().seed(),
              Duration.ofHours(1),
              Runtime.getRuntime().availableProcessors(),
              previous);
      Plan again = LowerBound.addTo(new IgwoSolver().solve(problem, options), problem);
      spec.commandLine()
          .getErr()
          .printf(
              Locale.ROOT,
              "The plan of %s (%s) scored %.6f then and %.6f now.%n",
              stored.inForce().madeAt(),
              stored.inForce().reason(),
              original.score().objective(),
              again.score().objective());
      Json.print(PlanJson.write(again), spec.commandLine().getOut());
    }
  }
}
