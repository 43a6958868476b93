package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import wolfwatt.plan.Model;
import wolfwatt.plan.Schedule;

/**
 * Betters a schedule by batches of {@link Trial}s. What a batch holds never depends on the number
 * of threads, so neither does the result.
 */
final class Refinement {
  /** So many generators are planned jointly; each one more would double the work. */
  static final int JOINT_GENERATORS = 4;

  private static final int CAP_ROUNDS = 3;
  private static final int MOST_ROUNDS = 3;

  private final Terrain terrain;
  private final Model model;
  private final Crew crew;
  private final SplittableRandom random;
  private final int[] allStores;
  private Candidate best;

  Refinement(Terrain terrain, Crew crew, long seed, Candidate start) {
    this.terrain = terrain;
    this.crew = crew;
    model = terrain.model();
    random = new SplittableRandom(seed);
    allStores = firstIntegers(model.stores());
    best = start;
  }

  Candidate run() {
    if (model.generators() > JOINT_GENERATORS) {
      shuffleGenerators();
      return best;
    }
    int[] generators = firstIntegers(model.generators());
    if (model.peakCostPerKw() > 0) {
      scanCaps(generators);
    } else {
      attempt(
          List.of(
              new Trial(
                  terrain, best.schedule(), generators, allStores, Double.POSITIVE_INFINITY)));
    }
    for (int round = 0; round < MOST_ROUNDS && !terrain.deadline().passed(); round++) {
      double before = best.score();
      attempt(neighbours(generators));
      if (before - best.score() < 1e-3 * terrain.scale().stepCost()) {
        break;
      }
    }
    return best;
  }

  private void scanCaps(int[] generators) {
    double freeKw = terrain.freePeakKw();
    NavigableMap<Double, Double> costs = new TreeMap<>();
    List<Double> caps = List.of(freeKw, Double.POSITIVE_INFINITY);
    for (int round = 0; round <= CAP_ROUNDS && !caps.isEmpty(); round++) {
      List<Trial> trials = new ArrayList<>();
      for (double capKw : caps) {
        trials.add(new Trial(terrain, best.schedule(), generators, allStores, capKw));
      }
      List<Result> results = attempt(trials);
      for (Result result : results) {
        costs.put(result.capKw(), result.cost());
      }
      caps = promisingCaps(costs);
    }
  }

  /** The middles of the two gaps between tried caps that could hold the lowest total. */
  private List<Double> promisingCaps(NavigableMap<Double, Double> costs) {
    double lowest = Double.POSITIVE_INFINITY;
    for (Map.Entry<Double, Double> tried : costs.entrySet()) {
      lowest = Math.min(lowest, tried.getValue() + model.peakCostPerKw() * tried.getKey());
    }
    NavigableMap<Double, Double> middles = new TreeMap<>();
    for (Map.Entry<Double, Double> tried : costs.entrySet()) {
      Double belowKw = costs.lowerKey(tried.getKey());
      if (belowKw != null) {
        double hope = tried.getValue() + model.peakCostPerKw() * belowKw;
        if (hope < lowest) {
          middles.put(hope, (belowKw + tried.getKey()) / 2);
        }
      }
    }
    List<Double> caps = new ArrayList<>(middles.values());
    return caps.subList(0, Math.min(2, caps.size()));
  }

  private List<Trial> neighbours(int[] generators) {
    List<Trial> trials = new ArrayList<>();
    double peakKw = terrain.peakKw(best.schedule());
    for (int s = 0; model.stores() > 1 && s < model.stores(); s++) {
      trials.add(new Trial(terrain, best.schedule(), generators, new int[] {s}, peakKw));
    }
    if (model.peakCostPerKw() > 0) {
      double strideKw = 0.02 * terrain.scale().powerKw();
      trials.add(new Trial(terrain, best.schedule(), generators, allStores, peakKw));
      trials.add(new Trial(terrain, best.schedule(), generators, allStores, peakKw + strideKw));
      if (peakKw > terrain.freePeakKw() + 1e-6) {
        trials.add(
            new Trial(
                terrain,
                best.schedule(),
                generators,
                allStores,
                Math.max(terrain.freePeakKw(), peakKw - strideKw)));
      }
    }
    return trials;
  }

  private void shuffleGenerators() {
    for (int round = 0; round < 3 * model.generators() && !terrain.deadline().passed(); round++) {
      attempt(List.of(randomTrial(), randomTrial()));
    }
  }

  private Trial randomTrial() {
    int[] order = firstIntegers(model.generators());
    for (int i = 0; i < JOINT_GENERATORS; i++) {
      int other = i + random.nextInt(order.length - i);
      int drawn = order[other];
      order[other] = order[i];
      order[i] = drawn;
    }
    int[] generators = Arrays.copyOf(order, JOINT_GENERATORS);
    Arrays.sort(generators);
    int[] stores =
        model.stores() < 2 || random.nextInt(3) > 0
            ? allStores
            : new int[] {random.nextInt(model.stores())};
    double strideKw =
        random.nextBoolean() ? 0 : 0.1 * terrain.scale().powerKw() * random.nextGaussian();
    return new Trial(
        terrain,
        best.schedule(),
        generators,
        stores,
        Math.max(terrain.freePeakKw(), terrain.peakKw(best.schedule()) + strideKw));
  }

  private record Result(Candidate candidate, double capKw, double cost) {}

  private List<Result> attempt(List<Trial> trials) {
    List<Result> results = new ArrayList<>();
    for (Optional<Result> result : crew.map(trials, this::finish)) {
      if (result.isPresent()) {
        results.add(result.get());
        best = best.orBetter(result.get().candidate());
      }
    }
    return results;
  }

  private Optional<Result> finish(Trial trial) {
    Optional<Trial.Found> found = terrain.deadline().passed() ? Optional.empty() : trial.run();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Schedule schedule = found.get().schedule();
    Result result =
        new Result(
            Candidate.polished(terrain, schedule),
            Math.min(trial.capKw(), terrain.peakKw(schedule)),
            found.get().cost());
    return Optional.of(result);
  }

  private static int[] firstIntegers(int count) {
    int[] integers = new int[count];
    for (int i = 0; i < count; i++) {
      integers[i] = i;
    }
    return integers;
  }
}
