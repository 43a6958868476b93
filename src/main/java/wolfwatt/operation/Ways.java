package wolfwatt.operation;

import java.util.ArrayList;
import java.util.List;
import wolfwatt.operation.Reservoir.Run;

/** The few ways to get through a stretch within an import cap: at each bid, and with generators. */
final class Ways {
  private final Reservoir reservoir;
  private final Stretch stretch;
  private final double capKw;
  private final double[] bids;
  private final List<double[]> neededKwh = new ArrayList<>();

  Ways(Reservoir reservoir, Stretch stretch, double capKw) {
    this.reservoir = reservoir;
    this.stretch = stretch;
    this.capKw = capKw;
    bids = stretch.bids();
    neededKwh.add(reservoir.neededKwh(stretch, capKw));
    if (reservoir.backup().maxKw() > 0) {
      neededKwh.add(reservoir.neededKwh(stretch, capKw + reservoir.backup().maxKw()));
    }
  }

  /** Those that are open from a level; none if the cap cannot be held. */
  List<Run> from(double levelKwh) {
    List<Run> runs = new ArrayList<>();
    for (double[] needed : neededKwh) {
      for (int i = 0; i < bids.length && levelKwh >= needed[0]; i++) {
        runs.add(reservoir.run(stretch, needed, levelKwh, capKw, bids[i]));
      }
    }
    return runs;
  }
}
