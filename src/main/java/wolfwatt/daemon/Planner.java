package wolfwatt.daemon;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import wolfwatt.config.SiteFile;
import wolfwatt.control.Alarm;
import wolfwatt.control.Alarm.Kind;
import wolfwatt.field.Field;
import wolfwatt.forecast.ForecastError;
import wolfwatt.forecast.Observation;
import wolfwatt.forecast.source.LiveForecasts;
import wolfwatt.forecast.source.SourceHealth;
import wolfwatt.plan.Score;
import wolfwatt.plan.igwo.LowerBound;
import wolfwatt.plan.json.PlanJson;
import wolfwatt.series.Table;
import wolfwatt.site.Asset;
import wolfwatt.site.Site;
import wolfwatt.status.LogEntry;
import wolfwatt.status.PlanInForce;
import wolfwatt.store.StoredPlan;

/**
 * Keeps a plan in force, on threads of its own. Live, no call here waits; in lock-step, a request
 * is done when it returns.
 */
final class Planner implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Planner.class);
  private static final Duration SOURCE_PERIOD = Duration.ofSeconds(2);
  private static final Duration RETRY_PERIOD = Duration.ofSeconds(30);

  private final Site site;
  private final Surroundings around;
  private final Field field;
  private final LiveForecasts sources;
  private final PlanMaker maker;
  private final ReplanBudget budget;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> Surroundings.thread("planner", work));
  private final ExecutorService bounding =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(1),
          work -> Surroundings.thread("bound", work),
          new ThreadPoolExecutor.DiscardOldestPolicy());
  private final AtomicReference<@Nullable PlanInForce> inForce;
  private final AtomicReference<@Nullable String> wanted = new AtomicReference<>();
  private final AtomicBoolean busy = new AtomicBoolean();
  private final AtomicLong plans = new AtomicLong();
  private final AtomicLong failures = new AtomicLong();
  private final AtomicLong clockSteps = new AtomicLong();
  private volatile Optional<Alarm> failure = Optional.empty();
  private volatile List<ForecastError> errors = List.of();
  private volatile long triedNanos;
  private long polledNanos;
  private Set<String> plannedColumns = Set.of();
  private boolean plannedBlind;

  Planner(SiteFile file, Surroundings around, Field field) {
    this.site = file.site();
    this.around = around;
    this.field = field;
    sources =
        new LiveForecasts(file.forecasts(), around.clock(), around.stateDir(), field::payload);
    Optional<PlanInForce> last =
        around.store().read().lastPlan(Instant.MAX).map(StoredPlan::inForce);
    maker = new PlanMaker(file, around, last.map(PlanInForce::id).orElse(0L));
    inForce = new AtomicReference<>(last.filter(this::stillFits).orElse(null));
    triedNanos = around.clock().nanos();
    polledNanos = triedNanos;
    budget = new ReplanBudget(triedNanos);
  }

  Optional<PlanInForce> plan() {
    return Optional.ofNullable(inForce.get());
  }

  Table sources() {
    return sources.table();
  }

  Prices prices(Instant time) {
    return Prices.at(time, site.grid(), sources(), plan().flatMap(plan -> plan.plan().at(time)));
  }

  List<SourceHealth> sourceHealth() {
    return sources.health();
  }

  List<ForecastError> errors() {
    return errors;
  }

  long plans() {
    return plans.get();
  }

  long failures() {
    return failures.get();
  }

  /** Asks for a plan. Requests that come before it is begun are met by the same one. */
  void request(String reason) {
    wanted.compareAndSet(null, reason);
  }

  /** Called each cycle: polls the sources and makes the plan that is wanted, when free to. */
  void attend(Measurement now) {
    long nanos = now.snapshot().nanos();
    boolean lacking =
        failure.isPresent()
            || plan().flatMap(plan -> plan.plan().at(now.snapshot().time())).isEmpty();
    if (lacking && !busy.get() && nanos - triedNanos >= RETRY_PERIOD.toNanos()) {
      request("there was no current plan");
    }
    boolean due = wanted.get() != null || nanos - polledNanos >= SOURCE_PERIOD.toNanos();
    if (due && busy.compareAndSet(false, true)) {
      polledNanos = nanos;
      long stepsSoFar = clockSteps.get();
      run(
          () -> {
            try {
              work(now, stepsSoFar);
            } finally {
              busy.set(false);
            }
          });
    }
  }

  void learn(Observation step) {
    run(() -> maker.learn(step));
  }

  /** Drops the plan, whose hours were counted on a clock that has since been stepped. */
  void clockStepped() {
    clockSteps.incrementAndGet();
    inForce.set(null);
    run(maker::forget);
    request("the clock was stepped");
  }

  List<Alarm> alarms() {
    List<Alarm> alarms = new ArrayList<>();
    failure.ifPresent(alarms::add);
    maker.historyAlarm().ifPresent(alarms::add);
    for (SourceHealth source : sources.health()) {
      source
          .error()
          .ifPresent(
              why ->
                  alarms.add(
                      new Alarm(
                          Kind.FORECAST_FAILED,
                          source.name(),
                          "the forecast source " + source.name() + " failed: " + why)));
    }
    plan().flatMap(plan -> Shortfalls.alarm(plan.plan(), site)).ifPresent(alarms::add);
    return alarms;
  }

  @Override
  public void close() {
    thread.shutdownNow();
    bounding.shutdownNow();
    sources.close();
  }

  private void run(Runnable work) {
    if (around.lockStep()) {
      work.run();
    } else {
      thread.execute(work);
    }
  }

  private void work(Measurement now, long clockStepsBefore) {
    try {
      if (sources.refresh()) {
        request("new prices arrived");
      } else if (!plannedColumns.containsAll(sources().columns().keySet())) {
        request("a new forecast arrived");
      } else if (plannedBlind && !Double.isNaN(now.loadKw())) {
        request("the load is measured again");
      }
      String reason = wanted.get();
      if (reason != null
          && Surroundings.isRealTime(now.snapshot().time())
          && maker.knowsLoad(now, sources())
          && budget.take(now.snapshot().nanos())) {
        triedNanos = now.snapshot().nanos();
        plannedColumns = sources().columns().keySet();
        plannedBlind = Double.isNaN(now.loadKw());
        wanted.set(null);
        PlanMaker.Made made = maker.make(reason, now, sources(), plan());
        if (clockSteps.get() == clockStepsBefore && !thread.isShutdown()) {
          adopt(made);
        }
      }
    } catch (ExecutionException e) {
      fail("it failed with " + e.getCause(), e);
    } catch (TimeoutException e) {
      fail("it overran its deadline", e);
    } catch (RuntimeException e) {
      fail("it failed with " + e, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void adopt(PlanMaker.Made made) {
    PlanInForce plan = made.stored().inForce();
    inForce.set(plan);
    failure = Optional.empty();
    errors = maker.errors();
    plans.incrementAndGet();
    Score score = plan.plan().score();
    around
        .journal()
        .note(
            LogEntry.Kind.PLAN,
            "",
            String.format(
                Locale.ROOT,
                "%s; expecting a cost of %.2f and %.1f kg of emissions",
                plan.reason(),
                score.cost(),
                score.emissionsKg()));
    publish(made.stored());
    bounding.execute(() -> addBound(made));
  }

  private void addBound(PlanMaker.Made made) {
    PlanInForce plan = made.stored().inForce();
    try {
      PlanInForce bounded = plan.with(LowerBound.addTo(plan.plan(), made.problem()));
      if (!bounding.isShutdown() && inForce.compareAndSet(plan, bounded)) {
        publish(made.stored().with(bounded));
      }
    } catch (RuntimeException e) {
      LOG.warn("The plan's lower bound could not be worked out: {}", e.toString());
    }
  }

  private void publish(StoredPlan stored) {
    around.store().save(stored);
    ObjectNode document = PlanJson.write(stored.inForce().plan());
    field.publish("plan", document.toString());
  }

  private void fail(String how, Exception cause) {
    LOG.debug("The planner failed", cause);
    failures.incrementAndGet();
    failure =
        Optional.of(new Alarm(Kind.PLANNER_FAILED, "", "the planner made no new plan: " + how));
  }

  /** Whether a plan from before the start is for these assets and this hour. */
  private boolean stillFits(PlanInForce stored) {
    Set<String> ids =
        Stream.concat(site.generators().stream(), site.stores().stream())
            .map(Asset::id)
            .collect(Collectors.toSet());
    Instant now = around.clock().now();
    return !now.isBefore(stored.madeAt())
        && stored
            .plan()
            .at(now)
            .filter(step -> step.setpointsKw().keySet().equals(ids))
            .isPresent();
  }
}
