package wolfwatt.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.config.SiteFile;
import wolfwatt.series.Table;
import wolfwatt.sim.Pace;
import wolfwatt.sim.PlantData;
import wolfwatt.sim.Rig;
import wolfwatt.sim.Setting;
import wolfwatt.sim.hil.ScenarioReader;
import wolfwatt.sim.plant.Ledger;

@Command(
    name = "sim",
    description = "Serves a site's own points and forecasts from a simulated plant, in real time.")
final class SimCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path sitePath;

  @Option(
      names = "--data",
      paramLabel = "CSV",
      required = true,
      description = "Load, renewables and prices. Without --from, its time of day is today's.")
  private Path dataPath;

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "A scenario whose faults and starting levels to play.")
  private @Nullable Path scenarioPath;

  @Option(
      names = "--duration",
      paramLabel = "SPAN",
      description = "When to stop. Default: on Ctrl-C.")
  private @Nullable Duration duration;

  @Mixin private PlantOptions plant;
  @Mixin private NotationFlags notation;
  @Mixin private ExposeOption expose;
  @Mixin private StateOption state;

  @Override
  public Integer call() throws InterruptedException {
    SiteFile file = SiteFile.read(sitePath);
    Table data =
        PlantData.complete(notation.read(dataPath, file.site()), dataPath.toString(), file);
    Instant now = Instant.now();
    Setting setting =
        plant.setting(data, file.site(), PlantData.matching(data, now, file.site().timezone()));
    if (scenarioPath != null) {
      setting = ScenarioReader.stage(scenarioPath, file, setting);
    }
    PrintWriter out = spec.commandLine().getOut();
    try (Interruption interruption = new Interruption();
        Rig rig =
            Rig.serve(file, setting.movedTo(now), Set.of(), state.directory(), expose.exposure())) {
      rig.endpoints()
          .forEach(
              (name, endpoint) -> out.println("Serving " + name + " at " + endpoint.describe()));
      out.flush();
      spec.commandLine()
          .getErr()
          .println(
              "The plant is at "
                  + setting.start().truncatedTo(ChronoUnit.SECONDS)
                  + " in its data. Ctrl-C stops it.");
      rig.advance(Duration.between(now, Instant.now()));
      rig.begin();
      play(rig, Rig.tick(file), new Pace(1, interruption.requested()));
      Ledger.Totals totals = rig.plant().totals();
      out.println("Limit violations: " + totals.limitViolations());
      totals.firstViolations().forEach(out::println);
      return totals.limitViolations() == 0 ? 0 : 1;
    }
  }

  private void play(Rig rig, Duration tick, Pace pace) throws InterruptedException {
    while ((duration == null || rig.elapsed().compareTo(duration) < 0)
        && pace.await(rig.elapsed().plus(tick))) {
      rig.advance(tick);
    }
  }
}
