package wolfwatt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import wolfwatt.config.SiteFile;
import wolfwatt.input.Durations;
import wolfwatt.input.Secret;
import wolfwatt.series.Table;
import wolfwatt.sim.Demo;
import wolfwatt.sim.Pace;
import wolfwatt.sim.PlantData;
import wolfwatt.sim.Setting;
import wolfwatt.site.Site;
import wolfwatt.web.HttpSettings;

@Command(
    name = "demo",
    description =
        "Runs the daemon against simulated devices, faster than life. It never reaches a real plant.")
final class DemoCommand implements Callable<Integer> {
  private static final int USUAL_PORT = 9464;
  private static final Duration USUAL_CYCLE = Duration.ofMinutes(1);

  enum Format {
    TABLE,
    JSON
  }

  @Spec private CommandSpec spec;

  @Option(
      names = "--site",
      paramLabel = "SITE",
      description = "A site file. Default: the paper's microgrid.")
  private @Nullable Path sitePath;

  @Option(
      names = "--data",
      paramLabel = "CSV",
      description = "Load, renewables and prices. Default: the paper's day.")
  private @Nullable Path dataPath;

  @Mixin private PlantOptions plant;
  @Mixin private NotationFlags notation;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "Plant seconds in each real one. Default: 1440, a day in a minute.")
  private double speed = 1440;

  @Option(
      names = "--duration",
      paramLabel = "SPAN",
      description = "How much plant time to run. Default: 24h.")
  private Duration duration = Duration.ofHours(24);

  @Option(
      names = "--cycle",
      paramLabel = "SPAN",
      description = "The control cycle, in plant time. Default: 1m.")
  private Duration cycle = USUAL_CYCLE;

  @Option(
      names = "--port",
      paramLabel = "P",
      description =
          "The port of the operator's page. Default: 9464, or a free one if that is taken.")
  private @Nullable Integer port;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table or json. Default: table.")
  private Format format = Format.TABLE;

  @Override
  public Integer call() throws InterruptedException {
    require(speed > 0, "--speed must be above 0");
    require(!duration.isZero(), "--duration must be above 0");
    require(port == null || (port >= 0 && port <= 65_535), "--port must be from 0 to 65535");
    SiteFile file = sitePath == null ? PlantData.paperSite() : SiteFile.read(sitePath);
    Site site = file.site();
    require(
        cycle.toSeconds() >= 1 && cycle.compareTo(site.planning().step()) <= 0,
        "--cycle must be from 1s to the site's planning step");
    Table data = dataPath == null ? PlantData.paperDay(file) : data(dataPath, file);
    Setting setting = plant.setting(data, site, PlantData.start(data));

    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Secret token = new Secret(UUID.randomUUID().toString());
    HttpSettings http =
        HttpSettings.loopback(port == null ? usualPortIfFree() : port, Optional.of(token));
    DemoReport report = new DemoReport(site, format == Format.JSON ? err : out);
    try (Interruption interruption = new Interruption();
        Demo demo = new Demo(file, setting, cycle, http)) {
      err.printf(
          "Running %s of %s on simulated Modbus, OPC UA and MQTT devices. Ctrl-C stops it.%n",
          Durations.format(duration), site.name());
      err.printf("Watch and override it at %s#token=%s%n%n", demo.page(), token.reveal());
      Demo.Summary summary =
          demo.run(duration, new Pace(speed, interruption.requested()), report::printPlan);
      if (format == Format.JSON) {
        Json.print(DemoReport.json(summary), out);
      } else {
        report.printSummary(summary);
      }
      return summary.totals().limitViolations() == 0 && summary.status().activity().plans() > 0
          ? 0
          : 1;
    }
  }

  private Table data(Path path, SiteFile file) {
    Table given = PlantData.complete(notation.read(path, file.site()), path.toString(), file);
    return PlantData.priced(given, path.toString(), file.site());
  }

  private void require(boolean holds, String complaint) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), complaint);
    }
  }

  private static int usualPortIfFree() {
    try (ServerSocket trial = new ServerSocket(USUAL_PORT, 1, InetAddress.getLoopbackAddress())) {
      return trial.getLocalPort();
    } catch (IOException e) {
      return 0;
    }
  }
}
