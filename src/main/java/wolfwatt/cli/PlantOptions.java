package wolfwatt.cli;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Times;
import wolfwatt.series.Table;
import wolfwatt.sim.PlantData;
import wolfwatt.sim.Setting;
import wolfwatt.sim.plant.Noise;
import wolfwatt.sim.plant.Weather;
import wolfwatt.site.Site;

/** Where in its data a simulated plant begins, and how far its weather strays. */
final class PlantOptions {
  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "The time in the data at which the plant begins, such as 2026-03-01T06:00.")
  private @Nullable String from;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the weather and the meters' noise. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  /** A calm setting that begins at {@code --from}, or else at {@code otherwise}. */
  Setting setting(Table data, Site site, Instant otherwise) {
    return Setting.calm(
        new Weather(data, new Noise(seed, 1)),
        from == null ? otherwise : timeWithin(from, data, site));
  }

  private static Instant timeWithin(String text, Table data, Site site) {
    Instant time =
        Times.parse(text, site.timezone())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--from", "'" + text + "' is not a time such as 2026-03-01T06:00"));
    if (!PlantData.covers(data, time)) {
      throw new BadInputException(
          "--from",
          time
              + " is outside the data, which runs from "
              + PlantData.start(data)
              + " to "
              + PlantData.end(data));
    }
    return time;
  }
}
