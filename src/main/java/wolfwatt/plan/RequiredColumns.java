package wolfwatt.plan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import wolfwatt.input.BadInputException;
import wolfwatt.input.Fault;
import wolfwatt.series.Table;

/** Takes columns that must cover every step from a table, and collects what is wrong with them. */
final class RequiredColumns {
  private final Table table;
  private final String source;
  private final Instant start;
  private final Duration step;
  private final int steps;
  private final List<Fault> faults = new ArrayList<>();

  RequiredColumns(Table table, String source, Instant start, Duration step, int steps) {
    this.table = table;
    this.source = source;
    this.start = start;
    this.step = step;
    this.steps = steps;
  }

  double[] get(String name) {
    double[] values = table.column(name).resample(start, step, steps);
    int firstGap = 0;
    while (firstGap < steps && !Double.isNaN(values[firstGap])) {
      firstGap++;
    }
    if (!table.has(name)) {
      faults.add(
          new Fault(
              source,
              0,
              "there is no column "
                  + name
                  + " with values; the columns are "
                  + String.join(", ", table.columns().keySet())));
    } else if (firstGap < steps) {
      faults.add(
          new Fault(
              source,
              0,
              name
                  + " has no value for the step at "
                  + start.plus(step.multipliedBy(firstGap))
                  + "; it must cover "
                  + start
                  + " to "
                  + start.plus(step.multipliedBy(steps))));
    }
    return values;
  }

  void throwIfAnyFault() {
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
  }
}
