package wolfwatt.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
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
import wolfwatt.control.ControlSettings;
import wolfwatt.field.FieldSettings;
import wolfwatt.field.Finding;
import wolfwatt.field.Probe;
import wolfwatt.field.Wiring;
import wolfwatt.input.BadInputException;
import wolfwatt.time.SiteClock;

@Command(
    name = "probe",
    description = "Reads every point and shows value, age and quality. Never writes.",
    footer = "%nExits 1 if a point that the daemon needs cannot be read.")
final class ProbeCommand implements Callable<Integer> {
  private enum Format {
    TABLE,
    JSON
  }

  @Spec private CommandSpec spec;
  @Mixin private StateOption state;

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path siteFile;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default) or json; with --watch, one line of JSON a round.")
  private Format format = Format.TABLE;

  @Option(names = "--watch", description = "Read again each cycle, until interrupted.")
  private boolean watch;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Watch for this many rounds, then stop.")
  private @Nullable Integer count;

  @Option(
      names = "--wait",
      paramLabel = "DURATION",
      description = "How long to wait for a device to publish. Default: the site's stale_after.")
  private @Nullable Duration patience;

  @Option(
      names = "--list",
      description =
          "List what each OPC UA server and SunSpec device offers, in place of the points.")
  private boolean list;

  @Override
  public Integer call() throws InterruptedException {
    if (count != null && count < 1) {
      throw new ParameterException(spec.commandLine(), "--count must be 1 or more");
    }
    if (list && isWatching()) {
      throw new ParameterException(spec.commandLine(), "--list cannot be watched");
    }
    SiteFile file = SiteFile.read(siteFile).requireSecrets();
    Wiring wiring = file.wiring();
    if (wiring.connections().isEmpty()) {
      throw new BadInputException(
          siteFile.toString(), "has no connections, so there is nothing to probe");
    }
    ControlSettings control = file.control();
    FieldSettings settings =
        new FieldSettings(
            control.cycle(),
            control.staleAfter(),
            SiteClock.SYSTEM,
            state.directory(),
            false,
            false);
    try (Probe probe = new Probe(wiring, file.forecasts().feeds(), file.site(), settings)) {
      return (list ? list(probe) : read(probe, control)) ? 0 : 1;
    }
  }

  private boolean list(Probe probe) throws InterruptedException {
    List<Probe.Listing> listings = probe.list();
    if (format == Format.JSON) {
      Json.print(ProbeOutput.json(listings), out());
    } else {
      ProbeOutput.print(listings, out());
    }
    return listings.stream().allMatch(listing -> listing.error().isEmpty());
  }

  private boolean read(Probe probe, ControlSettings control) throws InterruptedException {
    long rounds = count != null ? count : watch ? Long.MAX_VALUE : 1;
    Probe.Report report = probe.read(Objects.requireNonNullElse(patience, control.staleAfter()));
    show(report);
    for (long round = 1; round < rounds && !out().checkError(); round++) {
      Thread.sleep(control.cycle().toMillis());
      report = probe.read(Duration.ZERO);
      show(report);
    }
    return report.points().stream().noneMatch(Finding::isFault);
  }

  private void show(Probe.Report report) {
    if (format == Format.JSON) {
      JsonNode document = ProbeOutput.json(report);
      out().println(isWatching() ? document.toString() : document.toPrettyString());
      return;
    }
    if (isWatching()) {
      out().printf("%n%s%n", SiteClock.SYSTEM.now().truncatedTo(ChronoUnit.SECONDS));
    }
    ProbeOutput.print(report, out());
  }

  private boolean isWatching() {
    return watch || count != null;
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
