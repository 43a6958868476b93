package wolfwatt.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.config.SiteFile;
import wolfwatt.sim.hil.Bench;
import wolfwatt.sim.hil.JunitReport;
import wolfwatt.sim.hil.Outcome;
import wolfwatt.sim.hil.Scenario;
import wolfwatt.sim.hil.ScenarioReader;
import wolfwatt.sim.hil.Verdict;

@Command(
    name = "hil",
    description =
        "Runs fault scenarios, gives a verdict on each expectation, and writes JUnit XML.")
final class HilCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SCENARIO",
      arity = "1..*",
      description = "Scenario files, or folders of them.")
  private List<Path> paths;

  @Option(
      names = "--report",
      paramLabel = "XML",
      description = "Where the JUnit report goes. Default: ${DEFAULT-VALUE}.")
  private Path report = Path.of("hil-report.xml");

  @Option(
      names = "--site",
      paramLabel = "SITE",
      description = "A site file to use in place of each scenario's own.")
  private @Nullable Path sitePath;

  @Option(
      names = "--real",
      paramLabel = "DEVICE",
      description =
          "An asset or connection that is real hardware. It is written to, at its address in the site file, at real speed.")
  private List<String> hardware = new ArrayList<>();

  @Option(
      names = "--real-time",
      description = "Runs at real speed, not in lock-step, even without hardware.")
  private boolean realTime;

  @Option(
      names = "--attach",
      paramLabel = "URL",
      description =
          "Tests the daemon that is already running there, such as http://127.0.0.1:9464.")
  private @Nullable URI attach;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Keeps certificates between runs at real speed. Default: a temporary folder.")
  private @Nullable Path stateDir;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table or json. Default: table.")
  private DemoCommand.Format format = DemoCommand.Format.TABLE;

  @Option(
      names = "--trace",
      paramLabel = "DIR",
      description = "Writes every signal of each scenario there, as CSV.")
  private @Nullable Path traceDir;

  @Mixin private ExposeOption expose;

  @Override
  public Integer call() throws InterruptedException {
    if (attach != null
        && (attach.getHost() == null || !String.valueOf(attach.getScheme()).matches("https?"))) {
      throw new ParameterException(
          spec.commandLine(), "--attach must be an address such as http://127.0.0.1:9464");
    }
    Bench bench =
        new Bench(
            realTime,
            hardware,
            Optional.ofNullable(attach),
            Optional.ofNullable(stateDir),
            expose.exposure());
    List<Scenario> scenarios =
        ScenarioReader.readAll(paths, Optional.ofNullable(sitePath).map(SiteFile::read));
    scenarios.forEach(bench::check);
    List<Outcome> outcomes = new ArrayList<>();
    OutputFiles.write(report, JunitReport.of(outcomes));

    PrintWriter out = spec.commandLine().getOut();
    PrintWriter progress = format == DemoCommand.Format.JSON ? spec.commandLine().getErr() : out;
    try (Interruption interruption = new Interruption()) {
      for (int i = 0; i < scenarios.size() && interruption.requested().getCount() > 0; i++) {
        Outcome outcome = bench.run(scenarios.get(i), traceDir != null, interruption.requested());
        outcomes.add(outcome);
        print(outcome, progress);
        outcome.trace().ifPresent(csv -> OutputFiles.write(traceFile(outcome), csv));
        OutputFiles.write(report, JunitReport.of(outcomes));
      }
      long passed = outcomes.stream().filter(Outcome::passed).count();
      progress.println(
          passed
              + " of "
              + scenarios.size()
              + " scenarios passed. The report is in "
              + report
              + ".");
      if (format == DemoCommand.Format.JSON) {
        Json.print(json(outcomes), out);
      }
      return passed == scenarios.size() ? 0 : 1;
    }
  }

  private Path traceFile(Outcome outcome) {
    return Objects.requireNonNull(traceDir)
        .resolve(String.valueOf(outcome.file().getFileName()).replaceFirst("(\\.[^.]*)?$", ".csv"));
  }

  private static void print(Outcome outcome, PrintWriter out) {
    out.println(outcome.scenario() + " (" + outcome.file() + ")");
    for (Verdict verdict : outcome.verdicts()) {
      out.println(
          (verdict.passed() ? "  pass  " : "  FAIL  ")
              + verdict.expectation()
              + ": "
              + verdict.detail());
    }
    outcome.error().ifPresent(error -> out.println("  ERROR " + error));
    out.println();
  }

  private static ObjectNode json(List<Outcome> outcomes) {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    ArrayNode scenarios = document.putArray("scenarios");
    for (Outcome outcome : outcomes) {
      ArrayNode verdicts =
          scenarios
              .addObject()
              .put("name", outcome.scenario())
              .put("file", outcome.file().toString())
              .put("passed", outcome.passed())
              .put("error", outcome.error().orElse(null))
              .putArray("verdicts");
      for (Verdict verdict : outcome.verdicts()) {
        verdicts
            .addObject()
            .put("expectation", verdict.expectation())
            .put("passed", verdict.passed())
            .put("detail", verdict.detail());
      }
    }
    return document;
  }
}
