package wolfwatt.backtest;

import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.DoubleConsumer;
import org.quartz.CronExpression;
import wolfwatt.config.SiteFile;
import wolfwatt.control.ControlSettings;
import wolfwatt.control.Controller;
import wolfwatt.control.Decision;
import wolfwatt.control.Memory;
import wolfwatt.control.Overrides;
import wolfwatt.control.Snapshot;
import wolfwatt.forecast.Observation;
import wolfwatt.operation.RollingProblem;
import wolfwatt.operation.Strategist;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Solver;
import wolfwatt.series.Table;
import wolfwatt.site.Site;

/** Wolfwatt itself: the daemon's forecaster, planner and controller, at one cycle a step. */
final class RollingControl {
  /** No plan is cut short, so that a slow machine gets the same bill. */
  private static final Duration NO_DEADLINE = Duration.ofDays(1);

  private static final long SEED = 1;

  private final Site site;
  private final Period period;
  private final Table data;
  private final Insight insight;
  private final Solver solver;
  private final Strategist strategist;
  private final Controller controller;
  private final CronExpression replans;
  private final Inverters inverters;
  private final Recorder recorder;
  private final PeakMeter peak;
  private Memory memory = Memory.EMPTY;
  private Optional<Plan> plan = Optional.empty();
  private Instant nextReplan = Instant.MIN;

  RollingControl(
      SiteFile file, Site site, Period period, Table data, Insight insight, Solver solver) {
    this.site = site;
    this.period = period;
    this.data = data;
    this.insight = insight;
    this.solver = solver;
    strategist = new Strategist(site, file.operation());
    controller = new Controller(site, noiseless(file.control().controllingEvery(period.step())));
    replans = cron(file.replanCron());
    inverters = new Inverters(site, period);
    recorder = new Recorder(site, period, data, insight.curtailedOutput());
    peak = new PeakMeter(site, period);
  }

  /** Runs the period, telling {@code progress} the share that is done after each step. */
  List<Flow> run(DoubleConsumer progress) {
    Instant start = period.start();
    Observation.history(site, data, start.minus(Strategist.MEMORY), start)
        .forEach(strategist::learn);
    List<Flow> flows = new ArrayList<>();
    for (Sample sample : period.samples()) {
      flows.add(step(sample));
      progress.accept((double) flows.size() / period.samples().size());
    }
    return flows;
  }

  private Flow step(Sample sample) {
    Instant now = sample.time();
    Snapshot snapshot = inverters.snapshot(sample, peak.before(now));
    if (!now.isBefore(nextReplan) || plan.flatMap(old -> old.at(now)).isEmpty()) {
      replan(sample, snapshot);
    }
    Decision decision = controller.step(snapshot, plan, Overrides.NONE, memory);
    memory = decision.memory();
    Flow flow = inverters.run(sample, decision);
    peak.add(flow);
    recorder.add(flow).ifPresent(strategist::learn);
    return flow;
  }

  @SuppressWarnings("JavaUtilDate") // Quartz knows no other.
  private void replan(Sample sample, Snapshot snapshot) {
    Instant now = sample.time();
    RollingProblem posed =
        strategist.pose(
            now,
            site,
            insight.sources(site, data, now),
            recorder.present(sample, inverters.renewablesKw(sample)),
            controller.conditions(snapshot, Overrides.NONE, memory));
    plan =
        Optional.of(solver.solve(posed.problem(), new Solver.Options(SEED, NO_DEADLINE, 1, plan)));
    Date next = replans.getNextValidTimeAfter(Date.from(now));
    nextReplan = next == null ? Instant.MAX : next.toInstant();
  }

  /** A step's mean has no noise to ignore, and here nobody else could balance the site. */
  private static ControlSettings noiseless(ControlSettings settings) {
    return new ControlSettings(
        settings.mode(),
        ControlSettings.Balancing.DAEMON,
        settings.cycle(),
        settings.staleAfter(),
        Duration.ZERO,
        settings.responseTimeout(),
        settings.retryAfter(),
        0);
  }

  private static CronExpression cron(String expression) {
    try {
      CronExpression cron = new CronExpression(expression);
      cron.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
      return cron;
    } catch (ParseException e) {
      throw new IllegalArgumentException("the site file's reader has checked " + expression, e);
    }
  }
}
