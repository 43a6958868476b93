package wolfwatt.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import wolfwatt.config.SiteFile;
import wolfwatt.input.BadInputException;
import wolfwatt.plan.Forecast;
import wolfwatt.plan.Problem;
import wolfwatt.plan.SizeLimits;
import wolfwatt.series.Columns;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/** Reads the files that make up a problem. */
final class ProblemFiles {
  private ProblemFiles() {}

  /** The problem from the forecast's first row and the state written in the site file. */
  static Problem read(Path siteFile, Path forecastFile, NotationFlags notation, PrintWriter err) {
    SiteFile file = SiteFile.read(siteFile);
    Site site = file.site();
    List<String> excesses = SizeLimits.exceededBy(site);
    if (!excesses.isEmpty()) {
      throw new BadInputException(siteFile.toString(), String.join("; ", excesses));
    }
    Table given = notation.read(forecastFile, site);
    Table tariff =
        given.column(Columns.LOAD_KW).isEmpty()
            ? Table.EMPTY
            : tariff(file, given.column(Columns.LOAD_KW).start(0));
    Forecast forecast = Forecast.from(given.orElse(tariff), site, forecastFile.toString());
    if (forecast.steps() < site.planning().steps()) {
      err.printf(
          "%s: covers only %d of the horizon's %d steps%n",
          forecastFile, forecast.steps(), site.planning().steps());
    }
    return Problem.offline(site, forecast);
  }

  private static Table tariff(SiteFile file, Instant start) {
    return file.forecasts().tariff().table(start, start.plus(file.site().planning().horizon()));
  }
}
