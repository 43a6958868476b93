package wolfwatt.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Packaged;

@Command(
    name = "init",
    description = "Writes a commented site file to start from, and its schema for editors.")
final class InitCommand implements Callable<Integer> {
  private static final String SITE = "site.yaml";
  private static final String SCHEMA = "site.schema.json";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "Where to write it. Nothing is ever overwritten. Default: ${DEFAULT-VALUE}.")
  private Path given = Path.of(SITE);

  @Override
  public Integer call() {
    Path site = Files.isDirectory(given) ? given.resolve(SITE) : given;
    if (isTaken(site)) {
      throw new BadInputException(
          site.toString(), "already exists, and is left as it is; name another file");
    }
    OutputFiles.write(site, resource("starter.yaml"));
    Path schema = site.resolveSibling(SCHEMA);
    if (!isTaken(schema)) {
      OutputFiles.write(schema, resource(SCHEMA));
    }
    spec.commandLine().getOut().printf("Wrote %s. Edit it, then try: wolfwatt check %1$s%n", site);
    return 0;
  }

  private static boolean isTaken(Path path) {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  private static String resource(String name) {
    return Packaged.text(InitCommand.class, "/wolfwatt/config/" + name);
  }
}
