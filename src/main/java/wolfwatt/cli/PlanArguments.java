package wolfwatt.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/** What {@code plan} and {@code evaluate} share: a problem in, a plan out. */
final class PlanArguments {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path siteFile;

  @Option(
      names = "--forecast",
      paramLabel = "FILE",
      required = true,
      description = "Load, renewables and prices.")
  private Path forecastFile;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private PlanFormat format = PlanFormat.TABLE;

  @Mixin private NotationFlags notation;

  Problem readProblem() {
    return ProblemFiles.read(siteFile, forecastFile, notation, spec.commandLine().getErr());
  }

  Table readTable(Path file, Site site) {
    return notation.read(file, site);
  }

  boolean showsBound() {
    return format != PlanFormat.CSV;
  }

  void print(Plan plan, Site site) {
    format.print(plan, site, spec.commandLine().getOut(), spec.commandLine().getErr());
  }
}
