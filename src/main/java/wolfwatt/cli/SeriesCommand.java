package wolfwatt.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Durations;
import wolfwatt.series.Reply;
import wolfwatt.series.Series;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.SeriesWriter;
import wolfwatt.series.Steps;
import wolfwatt.series.Table;

@Command(
    name = "series",
    description = "Shows how a price, forecast or history file is understood.",
    sortOptions = false)
final class SeriesCommand implements Runnable {
  private static final int MAX_ROWS = 1_000_000;
  private static final int GAPS_LISTED = 5;
  private static final int ROWS_PREVIEWED = 8;

  enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "CSV, JSON or ENTSO-E XML.")
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "A summary (the default), or every row in UTC, kW and price per kWh.")
  private Format format = Format.TABLE;

  @Option(
      names = "--step",
      paramLabel = "DURATION",
      description = "Resample to this step, keeping energy. Default: the file's finest.")
  private @Nullable Duration step;

  @Mixin private ReadFlags flags;

  @Override
  public void run() {
    if (step != null && (step.toSeconds() < 1 || step.toMillisPart() != 0)) {
      throw new ParameterException(
          spec.commandLine(), "--step must be a whole number of seconds, at least 1s");
    }
    Reply.Data data =
        SeriesReader.data(file, flags.options(Optional.ofNullable(step), spec.commandLine()));
    Table table = data.table();
    Steps steps = Steps.over(table, Optional.ofNullable(step));
    if (steps.count() == 0 || steps.count() > MAX_ROWS) {
      throw new BadInputException(
          file.toString(),
          "makes "
              + steps.count()
              + " whole steps of "
              + Durations.format(steps.length())
              + " from "
              + steps.start()
              + " on; choose a --step that makes 1 to "
              + MAX_ROWS);
    }
    PrintWriter out = spec.commandLine().getOut();
    switch (format) {
      case TABLE -> summarise(data, steps, out);
      case CSV ->
          SeriesWriter.lines(table, steps.start(), steps.length(), (int) steps.count())
              .forEach(line -> out.print(line + "\n"));
      case JSON -> Json.print(json(data, steps), out);
    }
    out.flush();
    remarks(data, steps)
        .forEach(remark -> spec.commandLine().getErr().println(file + ": " + remark));
  }

  private static void summarise(Reply.Data data, Steps steps, PrintWriter out) {
    out.println(
        data.format()
            + ", "
            + steps.count()
            + " steps of "
            + Durations.format(steps.length())
            + "\n");
    TextTable summary =
        new TextTable(List.of("column", "from", "until", "mean", "min", "max", "gaps"));
    data.table()
        .columns()
        .forEach(
            (name, series) -> {
              if (!series.isEmpty()) {
                summary.add(summaryOf(name, series, gaps(data.table(), series).size()));
              }
            });
    summary.print(out);
    out.println();
    TextTable preview =
        new TextTable(
            Stream.concat(Stream.of("time"), data.table().columns().keySet().stream()).toList());
    steps
        .starts()
        .limit(ROWS_PREVIEWED)
        .forEach(
            time ->
                preview.add(
                    Stream.concat(
                            Stream.of(time.toString()),
                            data.table().columns().values().stream()
                                .map(series -> TextTable.number(steps.mean(series, time), 5)))
                        .toList()));
    preview.print(out);
    if (steps.count() > ROWS_PREVIEWED) {
      out.println("... --format csv prints every row");
    }
  }

  private static List<String> summaryOf(String name, Series series, int gaps) {
    double[] seconds =
        IntStream.range(0, series.size())
            .mapToDouble(i -> (double) Duration.between(series.start(i), series.end(i)).toSeconds())
            .toArray();
    double mean =
        IntStream.range(0, series.size()).mapToDouble(i -> seconds[i] * series.value(i)).sum()
            / Arrays.stream(seconds).sum();
    DoubleSummaryStatistics values =
        IntStream.range(0, series.size()).mapToDouble(series::value).summaryStatistics();
    return List.of(
        name,
        series.start(0).toString(),
        series.end(series.size() - 1).toString(),
        TextTable.number(mean, 6),
        TextTable.number(values.getMin(), 5),
        TextTable.number(values.getMax(), 5),
        String.valueOf(gaps));
  }

  private static ObjectNode json(Reply.Data data, Steps steps) {
    ObjectNode document = JsonNodeFactory.instance.objectNode().put("format", data.format());
    ArrayNode rows = document.putArray("steps");
    ArrayNode gaps = document.putArray("gaps");
    data.table()
        .columns()
        .forEach(
            (name, series) ->
                gaps(data.table(), series)
                    .forEach(
                        gap ->
                            gaps.addObject()
                                .put("column", name)
                                .put("from", gap.from().toString())
                                .put("to", gap.to().toString())));
    steps
        .starts()
        .forEach(
            time -> {
              ObjectNode row = rows.addObject().put("time", time.toString());
              data.table()
                  .columns()
                  .forEach(
                      (name, series) -> {
                        double mean = steps.mean(series, time);
                        row.put(name, Double.isNaN(mean) ? null : Double.valueOf(mean));
                      });
            });
    return document;
  }

  private static List<String> remarks(Reply.Data data, Steps steps) {
    List<String> remarks = new ArrayList<>(data.notes());
    data.table()
        .columns()
        .forEach(
            (name, series) -> {
              List<Series.Gap> gaps = gaps(data.table(), series);
              gaps.stream()
                  .limit(GAPS_LISTED)
                  .forEach(
                      gap ->
                          remarks.add(
                              "gap in " + name + " from " + gap.from() + " to " + gap.to()));
              if (gaps.size() > GAPS_LISTED) {
                remarks.add((gaps.size() - GAPS_LISTED) + " more gaps in " + name);
              }
            });
    if (steps.end().isBefore(data.table().end().orElseThrow())) {
      remarks.add("what follows " + steps.end() + " is less than a step, and is left out");
    }
    data.nextPage()
        .ifPresent(
            page -> remarks.add("this is one page of several; a `url` source fetches them all"));
    return remarks;
  }

  private static List<Series.Gap> gaps(Table table, Series series) {
    return series.gaps(table.start().orElseThrow(), table.end().orElseThrow());
  }
}
