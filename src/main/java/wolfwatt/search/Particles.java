package wolfwatt.search;

import java.util.Arrays;

/** Particle swarm optimisation, with an inertia that changes linearly over the run. */
final class Particles implements Move {
  private static final double PULL = 2;

  /** With so strong a pull, a swarm without a speed limit flies apart. */
  private static final double TOP_SPEED_SHARE = 0.2;

  private final Population swarm;
  private final double firstInertia;
  private final double lastInertia;
  private final double[] topSpeeds;
  private final double[][] velocities;
  private final double[][] ownBests;
  private final double[] ownBestValues;

  Particles(Population swarm, double firstInertia, double lastInertia) {
    this.swarm = swarm;
    this.firstInertia = firstInertia;
    this.lastInertia = lastInertia;
    topSpeeds = new double[swarm.genes()];
    Arrays.setAll(topSpeeds, gene -> TOP_SPEED_SHARE * swarm.range(gene));
    velocities = new double[swarm.size()][swarm.genes()];
    ownBests = new double[swarm.size()][swarm.genes()];
    ownBestValues = new double[swarm.size()];
    Arrays.fill(ownBestValues, Double.POSITIVE_INFINITY);
  }

  @Override
  public void apply(int agent, double progress, Dice dice, double[] next) {
    double[] particle = swarm.position(agent);
    double[] ownBest = ownBests[agent];
    if (swarm.value(agent) <= ownBestValues[agent]) {
      ownBestValues[agent] = swarm.value(agent);
      System.arraycopy(particle, 0, ownBest, 0, ownBest.length);
    }
    double inertia = firstInertia + (lastInertia - firstInertia) * progress;
    double[] best = swarm.leader(0);
    double[] velocity = velocities[agent];
    for (int gene = 0; gene < next.length; gene++) {
      long r = dice.rollThree();
      double x = particle[gene];
      double pull = Dice.face(r, 0) * (ownBest[gene] - x) + Dice.face(r, 1) * (best[gene] - x);
      double speed = inertia * velocity[gene] + PULL * pull;
      velocity[gene] = Math.max(-topSpeeds[gene], Math.min(topSpeeds[gene], speed));
      next[gene] = x + velocity[gene];
    }
  }
}
