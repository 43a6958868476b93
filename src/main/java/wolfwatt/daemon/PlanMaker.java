package wolfwatt.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import wolfwatt.config.SiteFile;
import wolfwatt.config.SiteWriter;
import wolfwatt.control.Alarm;
import wolfwatt.control.Controller;
import wolfwatt.control.Snapshot;
import wolfwatt.forecast.ForecastError;
import wolfwatt.forecast.Forecaster;
import wolfwatt.forecast.Observation;
import wolfwatt.input.BadInputException;
import wolfwatt.operation.RollingProblem;
import wolfwatt.operation.Strategist;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Solver;
import wolfwatt.series.Columns;
import wolfwatt.series.ReadOptions;
import wolfwatt.series.SeriesReader;
import wolfwatt.series.Table;
import wolfwatt.site.Site;
import wolfwatt.status.PlanInForce;
import wolfwatt.store.StoredPlan;

/** Makes one plan from a measurement and what the site has taught so far. One thread owns it. */
final class PlanMaker {
  private static final long SEED = 1;

  /** In lock-step time waits for the planner, so that a slow machine gives the same plan. */
  private static final Duration NO_DEADLINE = Duration.ofDays(1);

  /** A plan, and the problem that it solves. */
  record Made(StoredPlan stored, Problem problem) {}

  private final SiteFile file;
  private final Surroundings around;
  private final Controller controller;
  private Optional<Strategist> strategist = Optional.empty();
  private Instant learnedUpTo = Instant.MIN;
  private volatile Optional<Alarm> historyAlarm = Optional.empty();
  private long lastId;

  PlanMaker(SiteFile file, Surroundings around, long lastId) {
    this.file = file;
    this.around = around;
    this.controller = new Controller(file.site(), file.control());
    this.lastId = lastId;
  }

  Made make(String reason, Measurement now, Table sources, Optional<PlanInForce> previous)
      throws ExecutionException, InterruptedException, TimeoutException {
    Snapshot snapshot = now.snapshot();
    Site site = now.overrides().applyTo(file.site(), snapshot.gridConnected());
    Observation present =
        Observation.of(
            site,
            Forecaster.stepStart(site, snapshot.time()),
            now.loadKw(),
            now.renewablesKw(site),
            now.curtailed(site),
            sources);
    RollingProblem rolling =
        strategist(snapshot.time())
            .pose(
                snapshot.time(),
                site,
                sources,
                present,
                controller.conditions(snapshot, now.overrides(), now.memory()));
    Problem problem = rolling.problem();
    Plan plan = solve(problem, previous.map(PlanInForce::plan));
    // Ids follow the time, so that they stay unique even when the last one could not be read.
    lastId = Math.max(lastId + 1, snapshot.time().toEpochMilli());
    PlanInForce inForce =
        new PlanInForce(
            lastId,
            snapshot.time(),
            reason,
            plan,
            problem.conditions().levelsKwh(),
            rolling.estimatedFrom());
    OptionalLong previousId = previous.stream().mapToLong(PlanInForce::id).findFirst();
    return new Made(
        new StoredPlan(
            inForce,
            SiteWriter.write(problem.site()).toString(),
            problem.forecast(),
            problem.conditions(),
            previousId),
        problem);
  }

  /** Whether a meter, a source or the history says anything of the load. */
  boolean knowsLoad(Measurement now, Table sources) {
    return !Double.isNaN(now.loadKw())
        || sources.has(Columns.LOAD_KW)
        || strategist(now.snapshot().time()).knowsLoad();
  }

  void learn(Observation step) {
    if (strategist.isPresent() && step.start().isAfter(learnedUpTo)) {
      strategist.get().learn(step);
      learnedUpTo = step.start();
    }
  }

  /** Learns again from the stored history at the next plan, since time is no longer in order. */
  void forget() {
    strategist = Optional.empty();
  }

  List<ForecastError> errors() {
    return strategist.map(Strategist::errors).orElse(List.of());
  }

  Optional<Alarm> historyAlarm() {
    return historyAlarm;
  }

  private Strategist strategist(Instant now) {
    if (strategist.isEmpty()) {
      Site site = file.site();
      Instant from = now.minus(Strategist.MEMORY);
      Instant to = Forecaster.stepStart(site, now);
      Map<Instant, Observation> steps = new TreeMap<>();
      imported(from, to).forEach(step -> steps.put(step.start(), step));
      around.store().flush();
      around
          .store()
          .read()
          .steps(site.planning().step(), from, to)
          .forEach(step -> steps.put(step.start(), step));
      strategist = Optional.of(new Strategist(site, file.operation()));
      learnedUpTo = Instant.MIN;
      steps.values().forEach(this::learn);
    }
    return strategist.orElseThrow();
  }

  private List<Observation> imported(Instant from, Instant to) {
    Site site = file.site();
    try {
      return file.operation()
          .history()
          .map(
              path ->
                  Observation.history(
                      site, SeriesReader.read(path, ReadOptions.in(site.timezone())), from, to))
          .orElse(List.of());
    } catch (BadInputException e) {
      historyAlarm =
          Optional.of(
              new Alarm(
                  Alarm.Kind.FORECAST_FAILED,
                  "history",
                  "the history was not imported: " + e.getMessage()));
      return List.of();
    }
  }

  /** The solver keeps to its deadline by itself. One that does not is left behind on its thread. */
  private Plan solve(Problem problem, Optional<Plan> previous)
      throws ExecutionException, InterruptedException, TimeoutException {
    Duration deadline = around.lockStep() ? NO_DEADLINE : file.planDeadline();
    int spareCores = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    FutureTask<Plan> run =
        new FutureTask<>(
            () ->
                around
                    .solver()
                    .solve(problem, new Solver.Options(SEED, deadline, spareCores, previous)));
    Surroundings.thread("solver", run).start();
    try {
      return run.get(deadline.multipliedBy(2).plusSeconds(2).toMillis(), TimeUnit.MILLISECONDS);
    } finally {
      run.cancel(true);
    }
  }
}
