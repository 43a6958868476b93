package wolfwatt.cli;

import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import wolfwatt.series.Notation;
import wolfwatt.series.Notation.DateOrder;
import wolfwatt.series.Notation.DecimalMark;
import wolfwatt.series.Notation.RepeatedHour;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.Reply;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;
import wolfwatt.series.Zones;
import wolfwatt.site.Site;

/** The flags that settle how a file's times and numbers are written, for any command's data. */
final class NotationFlags {
  @Spec private CommandSpec spec;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description = "Of a file's times without an offset. Default: the site's, else UTC.")
  private @Nullable String timezone;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "For dates such as 03/04/2026.")
  private DateOrder dateOrder = DateOrder.AUTO;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "For numbers such as 1,234.")
  private DecimalMark decimal = DecimalMark.AUTO;

  @Option(
      names = "--repeated-hour",
      paramLabel = "first|second",
      description = "For a file that has autumn's repeated hour only once.")
  private RepeatedHour repeatedHour = RepeatedHour.AUTO;

  /** Reads a site's data, and tells on standard error what the reader had to choose. */
  Table read(Path file, Site site) {
    ReadOptions options =
        ReadOptions.in(zone(site.timezone()))
            .withStep(site.planning().step())
            .withNotation(notation());
    Reply.Data data = SeriesReader.data(file, options);
    data.notes().forEach(note -> spec.commandLine().getErr().println(file + ": " + note));
    return data.table();
  }

  Notation notation() {
    return new Notation(dateOrder, decimal, repeatedHour);
  }

  ZoneId zone(ZoneId otherwise) {
    if (timezone == null) {
      return otherwise;
    }
    String complaint =
        "--timezone must be a zone such as Europe/Oslo, UTC or +01:00, not '" + timezone + "'";
    return Zones.parse(timezone)
        .orElseThrow(() -> new ParameterException(spec.commandLine(), complaint));
  }
}
