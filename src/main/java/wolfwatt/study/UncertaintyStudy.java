package wolfwatt.study;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.SizeLimits;
import wolfwatt.study.Trial.Estimate;

/**
 * How well each uncertainty method scores one plan, and how its own plan fares on many samples.
 *
 * @param trial of the plan made with the site's own settings, which every method scores
 */
record UncertaintyStudy(Trial trial, Timed<Estimate> reference, List<Entry> entries) {
  /** Estimates are over so soon that the first are mostly compilation. */
  private static final int TIMINGS = 20;

  /**
   * One method's results.
   *
   * @param estimate of the common plan
   * @param fared its own plan on the reference samples
   */
  record Entry(Sampling sampling, Timed<Estimate> estimate, Timed<Plan> plan, Estimate fared) {}

  /** Leaves out a method whose points would be past the planner's limits. */
  static UncertaintyStudy of(Problem problem, Workers workers) {
    Trial trial = trial(problem, Plans.igwo(problem, 1));
    List<Sampling> methods =
        Sampling.methods(problem.site().planning().uncertainty().samples()).stream()
            .filter(sampling -> SizeLimits.exceededBy(sampling.applyTo(problem).site()).isEmpty())
            .toList();
    List<Entry> entries =
        workers.map("Uncertainty methods", methods, sampling -> entry(problem, trial, sampling));
    return new UncertaintyStudy(trial, Timed.of(() -> trial.estimate(Sampling.REFERENCE)), entries);
  }

  private static Entry entry(Problem problem, Trial common, Sampling sampling) {
    Timed<Plan> plan = Timed.of(() -> Plans.igwo(sampling.applyTo(problem), 1));
    Estimate fared = trial(problem, plan.value()).estimate(Sampling.REFERENCE);
    Timed<Estimate> estimate =
        Stream.generate(() -> Timed.of(() -> common.estimate(sampling)))
            .limit(TIMINGS)
            .min(Comparator.comparingDouble(Timed::cpuMs))
            .orElseThrow();
    return new Entry(sampling, estimate, plan, fared);
  }

  private static Trial trial(Problem problem, Plan plan) {
    return new Trial(problem, Schedule.of(problem.site(), plan));
  }
}
