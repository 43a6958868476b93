package wolfwatt.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import wolfwatt.plan.Model;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;
import wolfwatt.series.Table;

@Command(
    name = "evaluate",
    description = "Scores a schedule, and lists the limits that it breaks.",
    sortOptions = false)
final class EvaluateCommand implements Runnable {
  @Mixin private PlanArguments arguments = new PlanArguments();

  @Option(
      names = "--schedule",
      paramLabel = "CSV",
      required = true,
      description = "time, and <id>_kw for each generator and store.")
  private Path scheduleFile;

  @Override
  public void run() {
    Problem problem = arguments.readProblem();
    Table table = arguments.readTable(scheduleFile, problem.site());
    Schedule schedule = Schedule.from(table, problem, scheduleFile.toString());
    arguments.print(new Model(problem).evaluate(schedule), problem.site());
  }
}
