package wolfwatt.cli;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import wolfwatt.series.Mapping;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.Unit;

/**
 * The flags that settle what a file leaves open. Each has a key of the same name in a forecast
 * source.
 */
final class ReadFlags {
  private static final Pattern COLUMN = Pattern.compile("([\\w-]+)=(.+)");

  @Mixin private NotationFlags notation;

  @Option(
      names = "--area",
      paramLabel = "NAME",
      description = "The bidding zone or home to take. Default: the first.")
  private @Nullable String area;

  @Option(
      names = "--renewable",
      paramLabel = "ID",
      description = "The asset that a provider's PV forecast is for. Default: pv.")
  private String renewable = ReadOptions.DEFAULT_RENEWABLE;

  @Option(
      names = "--column",
      paramLabel = "NAME=FROM[:UNIT]",
      description = "Read only the columns so mapped, as in load_kw=Consumption:W. Repeatable.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "The column or pointer of each interval's start.")
  private @Nullable String time;

  @Option(
      names = "--end",
      paramLabel = "COLUMN",
      description = "That of its end; on its own, for stamps at the end.")
  private @Nullable String end;

  @Option(
      names = "--rows",
      paramLabel = "POINTER",
      description = "Where a JSON document keeps its rows, as in /data/prices.")
  private @Nullable String rows;

  ReadOptions options(Optional<Duration> step, CommandLine command) {
    if (!renewable.matches("[\\w-]+")) {
      throw new ParameterException(
          command, "--renewable must be an asset's id, not '" + renewable + "'");
    }
    Map<String, Mapping.Column> mapped = new LinkedHashMap<>();
    for (String written : columns) {
      Matcher column = COLUMN.matcher(written);
      if (!column.matches()) {
        throw new ParameterException(
            command, "--column must be NAME=FROM or NAME=FROM:UNIT, not '" + written + "'");
      }
      mapped.put(column.group(1).toLowerCase(Locale.ROOT), column(column.group(2)));
    }
    Mapping mapping =
        new Mapping(
            Optional.ofNullable(rows), Optional.ofNullable(time), Optional.ofNullable(end), mapped);
    return new ReadOptions(
        notation.zone(ZoneOffset.UTC),
        step,
        notation.notation(),
        mapping,
        Optional.ofNullable(area),
        Optional.of(renewable));
  }

  /** A header may have a colon of its own, so only a unit after the last one is split off. */
  private static Mapping.Column column(String written) {
    int colon = written.lastIndexOf(':');
    Optional<Unit> unit = colon < 0 ? Optional.empty() : Unit.parse(written.substring(colon + 1));
    return new Mapping.Column(unit.isPresent() ? written.substring(0, colon) : written, unit, 1);
  }
}
