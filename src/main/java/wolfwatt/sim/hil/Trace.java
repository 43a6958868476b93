package wolfwatt.sim.hil;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import wolfwatt.site.Site;

/** Every signal at every moment of a run, as CSV, for finding out why an expectation failed. */
final class Trace {
  private final List<Function<Observation, String>> columns = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  Trace(Site site) {
    List<String> header = new ArrayList<>(List.of("elapsed_s"));
    columns.add(seen -> Signal.show(seen.elapsed().toMillis() / 1000.0));
    Signals.of(site)
        .forEach(
            (name, signal) -> {
              header.add(name);
              columns.add(column(signal));
            });
    rows.add(header);
  }

  void observe(Observation seen) {
    rows.add(columns.stream().map(column -> column.apply(seen)).toList());
  }

  String csv() {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      rows.forEach(csv::writeRecord);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static Function<Observation, String> column(Signal signal) {
    if (signal instanceof Signal.Words words) {
      return seen -> String.join("; ", words.read().apply(seen));
    }
    ToDoubleFunction<Observation> reader = ((Signal.Quantity) signal).watch().get();
    return seen -> {
      double value = reader.applyAsDouble(seen);
      return Double.isFinite(value) ? Signal.show(value) : "";
    };
  }
}
