package wolfwatt.backtest;

import java.time.Instant;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import wolfwatt.site.Site;

/** How each strategy fared over the same period. */
public final class Comparison {
  private final Site site;
  private final Period period;
  private final Insight insight;
  private final Map<Strategy, Outcome> outcomes;
  private final List<String> notes;

  Comparison(
      Site site,
      Period period,
      Insight insight,
      Map<Strategy, Outcome> outcomes,
      List<String> notes) {
    this.site = site;
    this.period = period;
    this.insight = insight;
    this.outcomes = outcomes;
    this.notes = List.copyOf(notes);
  }

  public Instant start() {
    return period.start();
  }

  public Instant end() {
    return period.end();
  }

  /** The days that were replayed, without the data's gaps. */
  public double days() {
    return period.samples().size() * period.hours() / 24;
  }

  /** Each strategy's bill for the whole period. Perfect foresight may be absent, with a note. */
  public Map<Strategy, Bill> bills() {
    Map<Strategy, Bill> bills = new EnumMap<>(Strategy.class);
    outcomes.forEach((strategy, outcome) -> bills.put(strategy, outcome.total()));
    return bills;
  }

  /** A strategy's bill for each month of the site's calendar, in order. */
  public Map<YearMonth, Bill> months(Strategy strategy) {
    return outcome(strategy).by(time -> YearMonth.from(time.atZone(site.timezone())));
  }

  /** What the reader of the figures should know. */
  public List<String> notes() {
    return notes;
  }

  Site site() {
    return site;
  }

  Period period() {
    return period;
  }

  Insight insight() {
    return insight;
  }

  Outcome outcome(Strategy strategy) {
    return Objects.requireNonNull(outcomes.get(strategy), strategy.key());
  }
}
