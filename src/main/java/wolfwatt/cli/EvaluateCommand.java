package wolfwatt.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.plan.Model;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;

@Command(
    name = "evaluate",
    description = "Scores a schedule, and lists the limits that it breaks.",
    sortOptions = false)
final class EvaluateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path siteFile;

  @Option(
      names = "--forecast",
      paramLabel = "FILE",
      required = true,
      description = "Load, renewables and prices.")
  private Path forecastFile;

  @Option(
      names = "--schedule",
      paramLabel = "CSV",
      required = true,
      description = "time, and <id>_kw for each generator and store.")
  private Path scheduleFile;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  private PlanFormat format = PlanFormat.TABLE;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    Problem problem = ProblemFiles.read(siteFile, forecastFile, err);
    Schedule schedule =
        Schedule.from(
            ProblemFiles.table(scheduleFile, problem.site()), problem, scheduleFile.toString());
    format.print(
        new Model(problem).evaluate(schedule), problem.site(), spec.commandLine().getOut(), err);
  }
}
