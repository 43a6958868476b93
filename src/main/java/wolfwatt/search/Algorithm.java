package wolfwatt.search;

import java.util.ArrayList;
import java.util.List;

/** The population searches, which differ only in how an agent moves. */
public enum Algorithm {
  /** The improved grey wolf optimiser of Heydari et al. (2026). */
  IGWO,
  /** The grey wolf optimiser. */
  GWO,
  /** The whale optimisation algorithm. */
  WOA,
  /** Particle swarm optimisation with an inertia of 0.7. */
  PSO,
  /** Particle swarm optimisation with an inertia that falls from 0.9 to 0.1. */
  IPSO;

  /** The same settings give the same result, and every algorithm the same first population. */
  public Result minimise(Landscape landscape, Settings settings) {
    Population population = new Population(landscape, settings);
    Move move = move(population);
    List<Double> curve = new ArrayList<>(List.of(population.bestValue()));
    for (int done = 0; done < settings.iterations() && !settings.stop().getAsBoolean(); done++) {
      population.advance(move, (double) done / settings.iterations());
      curve.add(population.bestValue());
    }
    return new Result(population.leaders(), curve);
  }

  private Move move(Population population) {
    return switch (this) {
      case IGWO -> Wolves.huntingOrRobbing(population);
      case GWO -> Wolves.hunting(population);
      case WOA -> new Whales(population);
      case PSO -> new Particles(population, 0.7, 0.7);
      case IPSO -> new Particles(population, 0.9, 0.1);
    };
  }
}
