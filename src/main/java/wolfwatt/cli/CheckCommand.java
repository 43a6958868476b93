package wolfwatt.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.config.SiteFile;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Fault;
import wolfwatt.site.Site;
import wolfwatt.status.JsonValues;

@Command(name = "check", description = "Validates a site file. Touches no device.")
final class CheckCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path siteFile;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
  private Format format = Format.TABLE;

  private enum Format {
    TABLE,
    JSON
  }

  @Override
  public void run() {
    SiteFile file;
    try {
      file = SiteFile.read(siteFile);
    } catch (BadInputException e) {
      if (format == Format.JSON) {
        printJson(e.faults(), List.of());
      }
      throw e;
    }
    List<Fault> warnings =
        Stream.concat(file.warnings().stream(), file.missingSecrets().stream()).toList();
    if (format == Format.JSON) {
      printJson(List.of(), warnings);
      return;
    }
    warnings.forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
    Site site = file.site();
    spec.commandLine()
        .getOut()
        .printf(
            "%s is valid: %s, %s, %s and %s, in %s mode%n",
            file.path(),
            count(site.generators(), "generator"),
            count(site.stores(), "store"),
            count(site.renewables(), "renewable"),
            count(file.wiring().connections().keySet(), "connection"),
            file.control().mode().name().toLowerCase(Locale.ROOT));
  }

  private void printJson(List<Fault> errors, List<Fault> warnings) {
    ObjectNode document = JsonValues.object().put("valid", errors.isEmpty());
    document.putArray("errors").addAll(errors.stream().map(CheckCommand::json).toList());
    document.putArray("warnings").addAll(warnings.stream().map(CheckCommand::json).toList());
    Json.print(document, spec.commandLine().getOut());
  }

  private static ObjectNode json(Fault fault) {
    return JsonValues.object()
        .put("file", fault.source())
        .put("line", fault.line())
        .put("cause", fault.cause());
  }

  private static String count(Collection<?> items, String noun) {
    return items.size() + " " + noun + (items.size() == 1 ? "" : "s");
  }
}
