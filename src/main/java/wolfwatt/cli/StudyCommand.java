package wolfwatt.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.plan.Problem;
import wolfwatt.study.Budget;
import wolfwatt.study.Study;

@Command(
    name = "study",
    description = "Compares algorithms, weights and uncertainty methods.",
    sortOptions = false)
final class StudyCommand implements Runnable {
  private enum Format {
    TABLE,
    JSON
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SITE",
      arity = "0..1",
      description = "The site file. Default: the paper's cases.")
  private @Nullable Path siteFile;

  @Option(
      names = "--forecast",
      paramLabel = "FILE",
      description = "Load, renewables and prices for SITE.")
  private @Nullable Path forecastFile;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where report.html and the CSV files go.")
  private Path folder;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Seeds for each algorithm. Default: ${DEFAULT-VALUE}.")
  private int runs = Budget.PAPER.runs();

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Of each search. Default: ${DEFAULT-VALUE}.")
  private int iterations = Budget.PAPER.iterations();

  @Option(
      names = "--agents",
      paramLabel = "N",
      description = "In each search. Default: ${DEFAULT-VALUE}.")
  private int agents = Budget.PAPER.agents();

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
  private Format format = Format.TABLE;

  @Mixin private NotationFlags notation;

  @Override
  public void run() {
    Budget budget =
        new Budget(
            count("--agents", agents, 1000),
            count("--iterations", iterations, 100_000),
            count("--runs", runs, 1000));
    count("--threads", threads, 256);
    PrintWriter err = spec.commandLine().getErr();
    Optional<Problem> problem = problem(err);
    OutputFiles.createFolder(folder);
    Consumer<String> progress = line -> err.printf("%s%n", line);
    Study study =
        problem
            .map(given -> Study.of(given, budget, threads, progress))
            .orElseGet(() -> Study.ofPaper(budget, threads, progress));
    study.files().forEach((name, text) -> OutputFiles.write(folder.resolve(name), text));
    print(study, spec.commandLine().getOut());
    err.println("Wrote " + folder.resolve("report.html"));
  }

  private Optional<Problem> problem(PrintWriter err) {
    if (siteFile != null && forecastFile != null) {
      return Optional.of(ProblemFiles.read(siteFile, forecastFile, notation, err));
    }
    if (siteFile != null || forecastFile != null) {
      throw new ParameterException(
          spec.commandLine(),
          "Give SITE and --forecast together, or neither for the paper's cases");
    }
    return Optional.empty();
  }

  private int count(String flag, int value, int most) {
    if (value < 1 || value > most) {
      throw new ParameterException(spec.commandLine(), flag + " must be from 1 to " + most);
    }
    return value;
  }

  private void print(Study study, PrintWriter out) {
    if (format == Format.JSON) {
      Json.print(study.json(), out);
      return;
    }
    List<List<String>> rows = study.overview();
    TextTable table = new TextTable(rows.get(0));
    rows.stream().skip(1).forEach(table::add);
    out.println("Mean objective of " + runs + (runs == 1 ? " run" : " runs"));
    table.print(out);
  }
}
