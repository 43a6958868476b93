package wolfwatt.config;

import java.nio.file.Path;
import java.text.ParseException;
import java.time.Duration;
import java.util.Date;
import java.util.Optional;
import org.quartz.CronExpression;
import wolfwatt.control.ControlSettings;
import wolfwatt.control.ControlSettings.Balancing;
import wolfwatt.control.ControlSettings.Mode;
import wolfwatt.field.Wiring;
import wolfwatt.forecast.source.ForecastSources;
import wolfwatt.input.Durations;
import wolfwatt.input.Entry;
import wolfwatt.input.Range;
import wolfwatt.input.Section;
import wolfwatt.input.YamlReader;
import wolfwatt.operation.OperationSettings;
import wolfwatt.plan.SizeLimits;
import wolfwatt.site.Site;
import wolfwatt.time.SiteClock;
import wolfwatt.web.HttpSettings;

/** The top of the site file, and the daemon's own settings. */
final class SiteFileReader {
  private static final String HOURLY = "0 0 * * * ?";
  private static final Duration DAY = Duration.ofDays(1);

  private SiteFileReader() {}

  static SiteFile read(Path path, YamlReader yaml, Section root) {
    Site site = SiteReader.read(root, nameOf(path));
    Section planning = root.get("planning").section();
    ControlSettings control = control(root);
    String replanCron = replanCron(planning.get("replan"));
    Duration deadline =
        planning
            .get("deadline")
            .duration(Duration.ofMillis(100), Duration.ofHours(1), Duration.ofSeconds(30));
    Duration retention =
        root.get("state")
            .section()
            .get("retention")
            .duration(DAY, Duration.ofDays(3660), Duration.ofDays(90));
    OperationSettings operation = OperationReader.read(root, site);
    WiringReader devices = new WiringReader(root, site, control);
    Wiring wiring = devices.read();
    ForecastSources forecasts = ForecastsReader.read(root, site, devices);
    HttpSettings http = HttpReader.read(root.get("http").section());
    SizeLimits.exceededBy(site).forEach(root.get("planning")::reject);
    yaml.finish();
    return new SiteFile(
        path,
        site,
        control,
        replanCron,
        deadline,
        retention,
        operation,
        wiring,
        forecasts,
        http,
        yaml.warnings(),
        yaml.missingSecrets());
  }

  private static ControlSettings control(Section root) {
    Section control = root.get("control").section();
    Duration cycle =
        control
            .get("cycle")
            .duration(Duration.ofMillis(50), Duration.ofMinutes(15), Duration.ofSeconds(1));
    Entry staleKey = control.get("stale_after");
    Duration staleAfter =
        staleKey.duration(Duration.ZERO, Duration.ofHours(2), cycle.multipliedBy(5));
    if (staleAfter.compareTo(cycle) <= 0) {
      staleKey.reject("stale_after must be longer than the cycle of " + Durations.format(cycle));
    }
    return new ControlSettings(
        root.get("mode").choice(Mode.SHADOW),
        control.get("balancing").choice(Balancing.DAEMON),
        cycle,
        staleAfter,
        control
            .get("meter_lag")
            .duration(Duration.ZERO, Duration.ofMinutes(1), Duration.ofSeconds(5)),
        control.get("response_timeout").duration(cycle, DAY, Duration.ofSeconds(15)),
        control.get("retry_after").duration(cycle, DAY, Duration.ofMinutes(5)),
        control.get("dead_band_kw").number(Range.NON_NEGATIVE, 0.1));
  }

  private static String replanCron(Entry replan) {
    return replan.isPresent()
        ? replan.parsed(
            "a Quartz cron expression that fires, seconds first, such as \"" + HOURLY + "\"",
            SiteFileReader::cron,
            HOURLY)
        : HOURLY;
  }

  private static Optional<String> cron(String text) {
    try {
      Date next = new CronExpression(text).getNextValidTimeAfter(Date.from(SiteClock.SYSTEM.now()));
      return next == null ? Optional.empty() : Optional.of(text);
    } catch (ParseException e) {
      return Optional.empty();
    }
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
  }
}
