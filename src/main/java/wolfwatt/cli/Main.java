package wolfwatt.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Durations;

/** The {@code wolfwatt} command. It exits 0 when done, 1 when it failed and 2 on bad input. */
@Command(
    name = "wolfwatt",
    description = "Plans and dispatches a microgrid.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      CheckCommand.class,
      ProbeCommand.class,
      RunCommand.class,
      LogCommand.class,
      ReplayCommand.class,
      PlanCommand.class,
      EvaluateCommand.class,
      SeriesCommand.class,
      BacktestCommand.class,
      StudyCommand.class,
      SimCommand.class,
      HilCommand.class
    })
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    PrintWriter out =
        new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    System.exit(execute(out, err, args));
  }

  static int execute(PrintWriter out, PrintWriter err, String... args) {
    int status = commandLine().setOut(out).setErr(err).execute(args);
    out.flush();
    err.flush();
    return status;
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(Duration.class, Main::duration)
        .setParameterExceptionHandler(Main::explainUsage)
        .setExecutionExceptionHandler(Main::explainFailure);
  }

  private static Duration duration(String text) {
    return Durations.parse(text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'" + text + "' is not a duration such as 90s, 15m or 24h"));
  }

  private static int explainUsage(ParameterException fault, String[] args) {
    CommandLine command = fault.getCommandLine();
    command.getErr().println(fault.getMessage());
    if (!UnmatchedArgumentException.printSuggestions(fault, command.getErr()) && args.length == 0) {
      command.usage(command.getErr());
    } else {
      command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return BAD_INPUT;
  }

  private static int explainFailure(Exception failure, CommandLine command, ParseResult parsed) {
    if (failure instanceof BadInputException) {
      command.getErr().println(failure.getMessage());
      return BAD_INPUT;
    }
    command
        .getErr()
        .println("wolfwatt: " + Objects.requireNonNullElse(failure.getMessage(), failure));
    LoggerFactory.getLogger(Main.class).debug("The command failed", failure);
    return FAILED;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"wolfwatt " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
