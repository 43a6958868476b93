package wolfwatt.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wolfwatt.config.SiteFile;
import wolfwatt.control.State;
import wolfwatt.plan.PlanStep;
import wolfwatt.plan.Solver;
import wolfwatt.plan.igwo.IgwoSolver;
import wolfwatt.status.LogEntry;
import wolfwatt.status.PlanInForce;
import wolfwatt.status.Status;
import wolfwatt.store.StateReader;
import wolfwatt.time.SiteClock;

class ReplanningTest {
  @TempDir Path directory;

  private static List<Instant> planTimes(Path stateDir) {
    try (StateReader reader = StateReader.inspect(stateDir)) {
      return reader.log(10_000, false).stream()
          .filter(entry -> entry.kind() == LogEntry.Kind.PLAN)
          .map(LogEntry::time)
          .toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-28T23:00:00Z", "2026-10-24T23:00:00Z"})
  void aChangeOfSummerTimeAndARestartSkipAndDoubleNothing(String start) throws IOException {
    try (SmallSite site = new SmallSite(directory, start)) {
      Instant begin = site.clock.now();
      long lastId;
      try (Daemon daemon = site.daemon()) {
        lastId = site.run(daemon, 150).plan().orElseThrow().id();
      }
      try (Daemon daemon = site.daemon()) {
        PlanInForce loaded = daemon.status().plan().orElseThrow();
        assertThat(loaded.id()).isEqualTo(lastId);
        assertThat(loaded.plan().steps())
            .extracting(PlanStep::time)
            .isEqualTo(
                IntStream.range(0, 24).mapToObj(i -> begin.plusSeconds(7200 + 900L * i)).toList());
        site.run(daemon, 100);
      }
      assertThat(planTimes(site.stateDir))
          .map(time -> Duration.between(begin, time).toMinutes())
          .containsExactly(0L, 60L, 120L, 150L, 180L, 240L);
    }
  }

  @Test
  void aLoadThatWasNeverKnownIsNotPlannedAsNothing() throws IOException {
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z");
        Daemon daemon = site.daemon()) {
      site.loadKw = Double.NaN;
      assertThat(site.run(daemon, 10).plan()).isEmpty();

      site.loadKw = 40;
      assertThat(site.run(daemon, 1).plan().orElseThrow().plan().steps())
          .extracting(PlanStep::loadKw)
          .containsOnly(40.0);
    }
  }

  @Test
  void aPlanMadeWithoutTheMeterIsMadeAgainWhenItReturns() throws IOException {
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z");
        Daemon daemon = site.daemon()) {
      site.run(daemon, 55);
      site.loadKw = Double.NaN;
      assertThat(site.run(daemon, 10).plan().orElseThrow().reason()).isEqualTo("on schedule");

      site.loadKw = 60;
      PlanInForce plan = site.run(daemon, 1).plan().orElseThrow();
      assertThat(plan.reason()).isEqualTo("the load is measured again");
      assertThat(plan.plan().steps().get(0).loadKw()).isEqualTo(60);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {-3600, 3600})
  void aSteppedClockGetsAPlanForItsOwnHourAndKeepsTheSchedule(long seconds) throws IOException {
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z");
        Daemon daemon = site.daemon()) {
      site.run(daemon, 30);
      Instant stepped = site.clock.now().plusSeconds(seconds);
      site.clock.stepTo(stepped);
      PlanInForce plan = site.run(daemon, 1).plan().orElseThrow();
      assertThat(plan.reason()).isEqualTo("the clock was stepped");
      assertThat(plan.plan().start()).isEqualTo(stepped);
      assertThat(site.run(daemon, 30).plan().orElseThrow().madeAt())
          .isEqualTo(stepped.plusSeconds(1800));
    }
  }

  @Test
  void aClockIn1970RunsTheRuleUntilItIsSet() throws IOException {
    try (SmallSite site = new SmallSite(directory, "1970-01-01T00:00:00Z");
        Daemon daemon = site.daemon()) {
      Status status = site.run(daemon, 3);
      assertThat(status.state()).isEqualTo(State.FALLBACK);
      assertThat(SmallSite.alarms(status)).contains("clock_unset");
      assertThat(site.setpointsKw).containsEntry("ess", 5.0);
      site.clock.stepTo(Instant.parse("2026-05-04T10:00:00Z"));
      assertThat(site.run(daemon, 1).state()).isEqualTo(State.OPTIMAL);
    }
  }

  @Test
  void aPlannerThatThrowsLeavesTheLastPlanThenTheRuleAndIsTriedAgain() throws IOException {
    AtomicBoolean broken = new AtomicBoolean();
    Solver solver =
        (problem, options) -> {
          if (broken.get()) {
            throw new OutOfMemoryError("no heap");
          }
          return new IgwoSolver().solve(problem, options);
        };
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z");
        Daemon daemon = site.daemon(solver)) {
      site.run(daemon, 1);
      broken.set(true);
      Status status = site.run(daemon, 120);
      assertThat(status.state()).isEqualTo(State.OPTIMAL);
      assertThat(SmallSite.alarms(status)).containsExactly("planner_failed");
      assertThat(site.run(daemon, 241).state()).isEqualTo(State.FALLBACK);
      broken.set(false);
      status = site.run(daemon, 3);
      assertThat(status.state()).isEqualTo(State.OPTIMAL);
      assertThat(status.alarms()).isEmpty();
    }
  }

  @Test
  void aPlannerThatHangsNeverHoldsUpTheCycle() throws IOException {
    Solver hanging =
        (problem, options) -> {
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
          throw new IllegalStateException("given up on");
        };
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z")) {
      site.edit("cycle: 1m", "cycle: 50ms, stale_after: 20s");
      site.edit("step: 15m", "step: 15m, deadline: 100ms");
      try (Daemon daemon =
          Daemon.open(SiteFile.read(site.file), SiteClock.SYSTEM, false, site.stateDir, hanging)) {
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> SmallSite.alarms(daemon.status()).contains("planner_failed"));
        assertThat(daemon.status().activity().cycles()).isGreaterThan(3);
        assertThat(site.writes).isNotEmpty();
      }
    }
  }

  @Test
  void quartzFiresTheReplansInRealTime() throws IOException {
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z")) {
      site.edit("cycle: 1m", "cycle: 50ms, stale_after: 20s");
      site.edit("step: 15m", "step: 15m, replan: \"* * * * * ?\"");
      try (Daemon daemon = Daemon.start(SiteFile.read(site.file), site.stateDir)) {
        await()
            .atMost(Duration.ofSeconds(60))
            .until(
                () ->
                    daemon.log().stream()
                            .filter(entry -> entry.text().startsWith("on schedule"))
                            .count()
                        >= 2);
        assertThat(site.setpointsKw).containsEntry("fc", 10.0);
      }
    }
  }

  @Test
  void aStoreFarFromItsPlanAndNewPricesEachBringAReplan() throws IOException {
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z")) {
      Path prices =
          Files.writeString(
              directory.resolve("prices.csv"),
              "time,price\n2026-05-04T10:00Z,0.5\n2026-05-04T11:00Z,0.5\n");
      site.edit("tariff:", "forecasts: [{file: prices.csv}]\ntariff:");
      try (Daemon daemon = site.daemon()) {
        assertThat(site.run(daemon, 10).activity().plans()).isEqualTo(1);
        site.levelKwh -= 200;
        assertThat(site.run(daemon, 1).plan().orElseThrow().reason())
            .isEqualTo("ess drifted from its plan");
        Files.writeString(prices, "2026-05-04T12:00Z,0.05\n", StandardOpenOption.APPEND);
        assertThat(site.run(daemon, 2).plan().orElseThrow().reason())
            .isEqualTo("new prices arrived");
      }
    }
  }

  @Test
  void aFloodOfRequestsIsRationed() throws IOException {
    try (SmallSite site = new SmallSite(directory, "2026-05-04T10:00:00Z");
        Daemon daemon = site.daemon()) {
      for (int minute = 0; minute < 50; minute++) {
        daemon.replan();
        site.run(daemon, 1);
      }
      assertThat(daemon.status().activity().plans()).isBetween(30L, 36L);
    }
  }
}
