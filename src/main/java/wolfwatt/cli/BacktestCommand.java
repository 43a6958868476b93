package wolfwatt.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.backtest.Backtest;
import wolfwatt.backtest.BacktestReport;
import wolfwatt.backtest.Comparison;
import wolfwatt.backtest.Insight;
import wolfwatt.backtest.StepsCsv;
import wolfwatt.config.SiteFile;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Times;
import wolfwatt.plan.SizeLimits;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.series.Columns;
import wolfwatt.series.Series;
import wolfwatt.series.Table;
import wolfwatt.site.Site;
import wolfwatt.site.Uncertainty;

@Command(
    name = "backtest",
    description = "Replays history through the real forecaster, planner and controller.",
    sortOptions = false)
final class BacktestCommand implements Runnable {
  private static final Duration PROGRESS_EVERY = Duration.ofSeconds(5);

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE", description = "The site file.")
  private Path siteFile;

  @Option(
      names = "--data",
      paramLabel = "CSV",
      required = true,
      description = "Load, renewables, prices and any weather.")
  private Path dataFile;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "A date or time, in the site's zone unless it has an offset. Earlier rows are history. Default: the first row.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "The end, which is left out. Default: the end of the last row.")
  private @Nullable String to;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default) or json.")
  private BacktestOutput format = BacktestOutput.TABLE;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "For report.html and steps.csv. Default: backtest-report.")
  private Path folder = Path.of("backtest-report");

  @Option(
      names = "--prices-at",
      paramLabel = "HH:MM",
      description = "The local time from which tomorrow's prices are known. Default: 13:00.")
  private String pricesAt = "13:00";

  @Option(names = "--no-weather", description = "Forecasts without the data's weather.")
  private boolean noWeather;

  @Option(
      names = "--no-uncertainty",
      description = "Plans on the mean forecast alone, without RUT.")
  private boolean noUncertainty;

  @Option(
      names = "--hide-curtailed",
      description = "Shows the forecaster only what a curtailed renewable gave, as most meters do.")
  private boolean hideCurtailed;

  @Mixin private NotationFlags notation;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    Backtest backtest = prepare();
    OutputFiles.createFolder(folder);
    Comparison comparison = backtest.run(new IgwoSolver(), new Progress(err));
    comparison.notes().forEach(note -> err.println("note: " + note));
    format.print(comparison, spec.commandLine().getOut());
    OutputFiles.write(folder.resolve("steps.csv"), StepsCsv.of(comparison));
    OutputFiles.write(folder.resolve("report.html"), BacktestReport.html(comparison));
    err.println("Wrote " + folder.resolve("report.html") + " and " + folder.resolve("steps.csv"));
  }

  private Backtest prepare() {
    LocalTime publication = publication();
    SiteFile file = SiteFile.read(siteFile);
    Site site = noUncertainty ? withoutUncertainty(file.site()) : file.site();
    List<String> excesses = SizeLimits.exceededBy(site);
    if (!excesses.isEmpty()) {
      throw new BadInputException(siteFile.toString(), String.join("; ", excesses));
    }
    Table data = notation.read(dataFile, site);
    Series load = data.column(Columns.LOAD_KW);
    if (load.isEmpty()) {
      throw new BadInputException(
          dataFile.toString(), "a backtest needs a column load_kw with values");
    }
    Instant start = from == null ? load.start(0) : time("--from", from, site.timezone());
    Instant end = to == null ? load.end(load.size() - 1) : time("--to", to, site.timezone());
    if (from != null && to != null && !end.isAfter(start)) {
      throw new ParameterException(spec.commandLine(), "--to must be later than --from");
    }
    Insight insight =
        new Insight(file.forecasts().tariff(), publication, !noWeather, !hideCurtailed);
    return new Backtest(file, site, data, dataFile.toString(), start, end, insight);
  }

  private static Site withoutUncertainty(Site site) {
    Uncertainty none =
        site.planning().uncertainty().with(Uncertainty.Method.NONE, Uncertainty.Scope.STEP);
    return site.withPlanning(site.planning().withUncertainty(none));
  }

  private LocalTime publication() {
    try {
      return LocalTime.parse(pricesAt.matches("\\d:.*") ? "0" + pricesAt : pricesAt);
    } catch (DateTimeException e) {
      throw new ParameterException(
          spec.commandLine(),
          "--prices-at must be a time of day such as 13:00, not '" + pricesAt + "'",
          e);
    }
  }

  private Instant time(String flag, String text, ZoneId zone) {
    return Times.parse(text, zone)
        .orElseThrow(
            () ->
                new ParameterException(
                    spec.commandLine(),
                    "%s must be a date or time such as 2026-03-01 or 2026-03-01T06:00Z, not '%s'"
                        .formatted(flag, text)));
  }

  /** A line at the start, and then one every few seconds. */
  private static final class Progress implements DoubleConsumer {
    private final PrintWriter err;
    private final long beganNanos = System.nanoTime();
    private long printedNanos = beganNanos;

    Progress(PrintWriter err) {
      this.err = err;
      err.println("Replaying...");
    }

    @Override
    public void accept(double share) {
      long now = System.nanoTime();
      if (now - printedNanos >= PROGRESS_EVERY.toNanos()) {
        printedNanos = now;
        double leftSeconds = (now - beganNanos) / 1e9 * (1 - share) / share;
        err.printf(Locale.ROOT, "%3.0f %% done, about %.0f s left%n", 100 * share, leftSeconds);
      }
    }
  }
}
