package wolfwatt.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.config.SiteFile;

@Command(name = "check", description = "Validates a site file. Touches no device.")
final class CheckCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path siteFile;

  @Override
  public void run() {
    SiteFile file = SiteFile.read(siteFile);
    spec.commandLine().getOut().println(file.path() + " is valid");
  }
}
