package wolfwatt.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import wolfwatt.control.ControlSettings;
import wolfwatt.field.Wiring;
import wolfwatt.forecast.source.ForecastSources;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Fault;
import wolfwatt.input.YamlReader;
import wolfwatt.operation.OperationSettings;
import wolfwatt.site.Site;
import wolfwatt.web.HttpSettings;

/**
 * Everything that a site file says.
 *
 * @param replanCron a Quartz cron expression
 * @param warnings what is allowed but probably not meant
 * @param missingSecrets what keeps a command from reaching the site's devices or feeds
 */
public record SiteFile(
    Path path,
    Site site,
    ControlSettings control,
    String replanCron,
    Duration planDeadline,
    Duration retention,
    OperationSettings operation,
    Wiring wiring,
    ForecastSources forecasts,
    HttpSettings http,
    List<Fault> warnings,
    List<Fault> missingSecrets) {

  /**
   * Reads and checks a site file. It touches no device.
   *
   * @throws BadInputException with every fault in the file
   */
  public static SiteFile read(Path path) {
    YamlReader yaml = new YamlReader(System::getenv);
    return SiteFileReader.read(path, yaml, yaml.open(path));
  }

  /** Reads {@code text} as if it were the content of {@code path}. */
  public static SiteFile parse(Path path, String text) {
    YamlReader yaml = new YamlReader(System::getenv);
    return SiteFileReader.read(path, yaml, yaml.open(path, text));
  }

  /** This file, for a command that will reach devices and so needs every secret. */
  public SiteFile requireSecrets() {
    if (!missingSecrets.isEmpty()) {
      throw new BadInputException(missingSecrets);
    }
    return this;
  }

  /** The same site behind other devices, as the simulators need it. */
  public SiteFile rewired(
      ControlSettings newControl,
      Wiring newWiring,
      ForecastSources newForecasts,
      HttpSettings newHttp) {
    return new SiteFile(
        path,
        site,
        newControl,
        replanCron,
        planDeadline,
        retention,
        operation,
        newWiring,
        newForecasts,
        newHttp,
        warnings,
        List.of());
  }
}
