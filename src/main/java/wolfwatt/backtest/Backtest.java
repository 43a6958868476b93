package wolfwatt.backtest;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleConsumer;
import wolfwatt.config.SiteFile;
import wolfwatt.operation.Strategist;
import wolfwatt.plan.Solver;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/** A site and a period of its history, checked and ready to replay. */
public final class Backtest {
  private final SiteFile file;
  private final Site site;
  private final Table data;
  private final Insight insight;
  private final Period period;

  /**
   * Rows before {@code from} are the history that Wolfwatt starts with.
   *
   * @param site the file's site, or a variant of it
   * @param source the data's name in messages
   * @throws BadInputException if the data does not cover the period
   */
  public Backtest(
      SiteFile file,
      Site site,
      Table data,
      String source,
      Instant from,
      Instant to,
      Insight insight) {
    this.file = file;
    this.site = site;
    this.data = insight.admit(data, from.minus(Strategist.MEMORY), to);
    this.insight = insight;
    this.period = Period.of(site, this.data, source, from, to);
  }

  /** Runs every strategy, telling {@code progress} the share of Wolfwatt's run that is done. */
  public Comparison run(Solver solver, DoubleConsumer progress) {
    List<String> notes = new CopyOnWriteArrayList<>(period.notes());
    CompletableFuture<Optional<List<Flow>>> bound =
        CompletableFuture.supplyAsync(() -> foresight(notes));
    Map<Strategy, List<Flow>> flows = new EnumMap<>(Strategy.class);
    flows.put(Strategy.NO_CONTROL, SimpleRule.noControl(site, period));
    flows.put(Strategy.RULE_BASED, SimpleRule.selfConsumption(site, period));
    flows.put(
        Strategy.WOLFWATT,
        new RollingControl(file, site, period, data, insight, solver).run(progress));
    bound.join().ifPresent(best -> flows.put(Strategy.PERFECT_FORESIGHT, best));

    Map<Strategy, Outcome> outcomes = new EnumMap<>(Strategy.class);
    flows.forEach((strategy, steps) -> outcomes.put(strategy, Outcome.of(site, period, steps)));
    return new Comparison(site, period, insight, outcomes, notes);
  }

  private Optional<List<Flow>> foresight(List<String> notes) {
    try {
      return Optional.of(Foresight.run(site, period));
    } catch (Foresight.UnsolvedException e) {
      notes.add("perfect foresight is left out: " + e.getMessage());
      return Optional.empty();
    }
  }
}
