package wolfwatt.plan.igwo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import wolfwatt.plan.Model;
import wolfwatt.plan.Schedule;

/**
 * Betters a schedule by batches of {@link Trial}s. What a batch holds never depends on the number
 * of threads, so neither does the result.
 */
final class Refinement {
  /** So many generators are planned jointly; each one more would double the work. */
  static final int JOINT_GENERATORS = 4;

  private static final int CAP_ROUNDS = 4;
  private static final int MOST_NEIGHBOUR_ROUNDS = 3;
  private static final int MOST_SEESAW_ROUNDS = 12;
  private static final int GROUP_ROUNDS_PER_GENERATOR = 3;

  /** A gain that is worth another round, as a share of the horizon's usual cost. */
  private static final double PROGRESS = 5e-5;

  // How far from the best peak other caps are tried, as shares of the usual power.
  private static final double NEAR_CAP = 0.02;
  private static final double FAR_CAP = 0.1;

  private final Terrain terrain;
  private final Model model;
  private final Crew crew;
  private final SplittableRandom random;
  private final int[] allGenerators;
  private final int[] allStores;
  private Candidate best;

  Refinement(Terrain terrain, Crew crew, long seed, Candidate start) {
    this.terrain = terrain;
    this.crew = crew;
    model = terrain.model();
    random = new SplittableRandom(seed);
    allGenerators = firstIntegers(model.generators());
    allStores = firstIntegers(model.stores());
    best = start;
  }

  Schedule run() {
    if (model.generators() > JOINT_GENERATORS) {
      planInGroups();
    } else if (!terrain.isConvex() || polishBest().isPresent()) {
      planJointly();
    }
    return best.schedule();
  }

  /** Polishes the best schedule, and returns what other directions of the stores may still gain. */
  private Optional<Seesaw> polishBest() {
    Optional<Polish> polish = Polish.of(terrain, best.schedule());
    if (polish.isEmpty()) {
      return Optional.empty();
    }
    best = Candidate.of(terrain, polish.get()).orBetter(best);
    return Seesaw.around(terrain, polish.get());
  }

  private void planJointly() {
    if (model.peakCostPerKw() > 0) {
      scanCaps();
    } else {
      attempt(List.of(joint(allStores, Double.POSITIVE_INFINITY)));
    }

    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_NEIGHBOUR_ROUNDS && hasProgressedFrom(before); round++) {
      before = best.score();
      attempt(neighbours());
      seesaw();
    }
  }

  private boolean hasProgressedFrom(double score) {
    return best.score() < score - PROGRESS * model.steps() * terrain.scale().stepCost();
  }

  private void scanCaps() {
    CapScan scan = new CapScan(model.peakCostPerKw());
    List<Double> capsKw = List.of(terrain.freePeakKw(), Double.POSITIVE_INFINITY);
    for (int round = 0; round < CAP_ROUNDS; round++) {
      List<Trial> trials = new ArrayList<>();
      for (double capKw : capsKw) {
        trials.add(joint(allStores, capKw));
      }
      for (Trial.Found found : attempt(trials)) {
        scan.note(found.capKw(), found.cost());
      }
      capsKw = scan.nextCapsKw();
    }
  }

  /** Each store alone at the best peak, and all stores at and beside it. */
  private List<Trial> neighbours() {
    List<Trial> trials = new ArrayList<>();
    double peakKw = terrain.peakKw(best.schedule());
    for (int s = 0; model.stores() > 1 && s < model.stores(); s++) {
      trials.add(joint(new int[] {s}, peakKw));
    }
    if (model.peakCostPerKw() > 0) {
      double strideKw = NEAR_CAP * terrain.scale().powerKw();
      trials.add(joint(allStores, peakKw + strideKw));
      trials.add(joint(allStores, peakKw));
      if (peakKw - strideKw > terrain.freePeakKw()) {
        trials.add(joint(allStores, peakKw - strideKw));
      }
    }
    return trials;
  }

  private Trial joint(int[] stores, double capKw) {
    return new Trial(terrain, best.schedule(), allGenerators, stores, capKw);
  }

  private void planInGroups() {
    best = Candidate.polished(terrain, best.schedule());
    int idleRounds = 0;
    for (int round = 0;
        round < GROUP_ROUNDS_PER_GENERATOR * model.generators() && idleRounds < model.generators();
        round++) {
      double before = best.score();
      attempt(List.of(randomGroup(), randomGroup()));
      idleRounds = hasProgressedFrom(before) ? 0 : idleRounds + 1;
    }
    seesaw();
  }

  private Trial randomGroup() {
    int[] order = allGenerators.clone();
    for (int i = 0; i < JOINT_GENERATORS; i++) {
      int other = random.nextInt(i, order.length);
      int drawn = order[other];
      order[other] = order[i];
      order[i] = drawn;
    }
    int[] generators = Arrays.copyOf(order, JOINT_GENERATORS);
    Arrays.sort(generators);
    int[] stores =
        model.stores() > 1 && random.nextInt(3) == 0
            ? new int[] {random.nextInt(model.stores())}
            : allStores;
    double strideKw =
        random.nextBoolean() ? 0 : FAR_CAP * terrain.scale().powerKw() * random.nextGaussian();
    double capKw = Math.max(terrain.freePeakKw(), terrain.peakKw(best.schedule()) + strideKw);
    return new Trial(terrain, best.schedule(), generators, stores, capKw);
  }

  private List<Trial.Found> attempt(List<Trial> trials) {
    List<Trial.Found> all = new ArrayList<>();
    for (Optional<Trial.Found> found : crew.map(trials, Trial::run)) {
      if (found.isPresent()) {
        all.add(found.get());
        best = best.orBetter(found.get().candidate());
      }
    }
    return all;
  }

  private void seesaw() {
    Optional<Seesaw> found = model.stores() > 1 ? polishBest() : Optional.empty();
    if (found.isEmpty()) {
      return;
    }
    Seesaw seesaw = found.get();
    polish(List.of(seesaw.inTurns(0), seesaw.inTurns(1)));
    for (int round = 0; round < Math.min(MOST_SEESAW_ROUNDS, 2 * seesaw.size()); round++) {
      polish(
          List.of(
              seesaw.redrawn(best.schedule(), random), seesaw.redrawn(best.schedule(), random)));
    }
  }

  private void polish(List<int[][]> directions) {
    Schedule around = best.schedule();
    for (Optional<Polish> polish : crew.map(directions, each -> Polish.of(terrain, around, each))) {
      if (polish.isPresent()) {
        best = best.orBetter(Candidate.of(terrain, polish.get()));
      }
    }
  }

  private static int[] firstIntegers(int count) {
    int[] integers = new int[count];
    for (int i = 0; i < count; i++) {
      integers[i] = i;
    }
    return integers;
  }
}
