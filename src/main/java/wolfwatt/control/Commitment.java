package wolfwatt.control;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import wolfwatt.site.Asset;
import wolfwatt.site.Generator;
import wolfwatt.site.Grid;

/** Which generators run: the plan's choice, unless a timer or a limit says otherwise. */
final class Commitment {
  /** A switch against the plan stands at least this long, so that noise cannot cycle an engine. */
  private static final Duration DWELL = Duration.ofMinutes(2);

  /** An overload must last this long before it starts a generator. */
  private static final Duration CONFIRM = Duration.ofSeconds(2);

  private final Situation now;
  private final Map<String, Track> tracks;
  private final List<Generator> cheapestFirst;
  private final Set<Generator> planned = new HashSet<>();
  private final Set<Generator> running = new HashSet<>();

  /** With {@code keep}, generators stay as they are where the plan would otherwise be asked. */
  Commitment(Situation now, Map<String, Track> tracks, boolean keep) {
    this.now = now;
    this.tracks = tracks;
    this.cheapestFirst =
        now.site().generators().stream()
            .filter(generator -> track(generator).isReady())
            .sorted(Comparator.comparingDouble(now::weightedPerKwh))
            .toList();
    for (Generator generator : cheapestFirst) {
      RunTimer timer = track(generator).timer();
      if (keep ? timer.on() : isPlanned(generator)) {
        planned.add(generator);
      }
      if (isBound(generator) ? timer.on() : isWanted(generator)) {
        running.add(generator);
      }
    }
    formIsland();
  }

  List<Generator> generators() {
    return cheapestFirst;
  }

  boolean runs(Generator generator) {
    return running.contains(generator);
  }

  boolean isAgainstPlan(Generator generator) {
    return runs(generator) != planned.contains(generator);
  }

  /**
   * Keeps or starts generators until they cover what nothing else can.
   *
   * @param needKw what is left after stores and renewables give their all
   * @return whether a generator that is off would be needed
   */
  boolean cover(double needKw, GridTarget target, Duration overloadedBefore) {
    boolean confirmed = overloadedBefore.plus(now.settings().cycle()).compareTo(CONFIRM) >= 0;
    boolean overloaded = false;
    for (boolean alreadyOn : new boolean[] {true, false}) {
      for (Generator generator : cheapestFirst) {
        RunTimer timer = track(generator).timer();
        if (runs(generator) || timer.on() != alreadyOn || !isFree(generator)) {
          continue;
        }
        double marginKw =
            alreadyOn && timer.unplanned()
                ? now.toleranceKw(generator)
                : -now.settings().deadBandKw();
        if (isWorthRunning(generator, needKw - mostKw() + marginKw, target)) {
          overloaded |= !alreadyOn;
          if (alreadyOn || confirmed) {
            running.add(generator);
          }
        }
      }
    }
    return overloaded;
  }

  /** Stops generators, dearest first, whose least output has nowhere to go and is not needed. */
  void shed(double roomKw, double needKw) {
    for (int i = cheapestFirst.size() - 1; i >= 0; i--) {
      Generator generator = cheapestFirst.get(i);
      double leastKw =
          cheapestFirst.stream().filter(this::runs).mapToDouble(Generator::minKw).sum();
      boolean needed = needKw - mostKw() + generator.maxKw() > now.site().grid().maxImportKw();
      if (leastKw > roomKw + now.toleranceKw(generator)
          && !needed
          && isFree(generator)
          && !now.formsGrid(generator)) {
        running.remove(generator);
      }
    }
  }

  private boolean isWorthRunning(Generator generator, double importKw, GridTarget target) {
    Grid grid = now.site().grid();
    double hours =
        Math.max(Numbers.seconds(generator.minUp()), Numbers.seconds(grid.peakWindow())) / 3600;
    double runCost =
        hours * (generator.runningCostPerHour() + generator.minKw() * generator.costPerKwh())
            + (track(generator).timer().on() ? 0 : generator.startCost() + generator.stopCost());
    return importKw > grid.maxImportKw()
        || Math.min(importKw - target.peakKw(), generator.maxKw()) * grid.peakChargePerKw()
            > Math.max(runCost, 0);
  }

  private void formIsland() {
    boolean formed =
        running.stream().anyMatch(now::formsGrid)
            || now.site().stores().stream()
                .anyMatch(store -> now.formsGrid(store) && track(store).isReady());
    if (!formed) {
      cheapestFirst.stream()
          .filter(generator -> now.formsGrid(generator) && !isBound(generator))
          .findFirst()
          .ifPresent(running::add);
    }
  }

  private boolean isPlanned(Generator generator) {
    Instant whenStarted = now.snapshot().time().plus(generator.response().startDelay());
    return Stream.concat(
            now.step().stream(), now.plan().flatMap(plan -> plan.at(whenStarted)).stream())
        .anyMatch(step -> step.setpointKw(generator.id()) > 0);
  }

  private boolean isWanted(Generator generator) {
    RunTimer timer = track(generator).timer();
    if (now.heldKw(generator).isPresent()) {
      return now.heldKw(generator).getAsDouble() > 0;
    }
    boolean dwelling = timer.unplanned() && timer.age(now.nanos()).compareTo(DWELL) < 0;
    return dwelling ? timer.on() : planned.contains(generator);
  }

  /** Whether equipment limits keep it as it is. */
  private boolean isBound(Generator generator) {
    RunTimer timer = track(generator).timer();
    return timer.isLocked(generator, now.nanos()) || (timer.on() && now.formsGrid(generator));
  }

  private boolean isFree(Generator generator) {
    return !isBound(generator) && now.heldKw(generator).isEmpty();
  }

  private double mostKw() {
    return cheapestFirst.stream()
        .filter(this::runs)
        .mapToDouble(
            generator ->
                Numbers.clamp(
                    now.heldKw(generator).orElse(generator.maxKw()),
                    generator.minKw(),
                    generator.maxKw()))
        .sum();
  }

  private Track track(Asset asset) {
    return tracks.getOrDefault(asset.id(), Track.NEW);
  }
}
