package wolfwatt.plan.igwo;

import java.util.List;
import wolfwatt.plan.Model;
import wolfwatt.plan.Plan;
import wolfwatt.plan.Problem;
import wolfwatt.plan.Schedule;
import wolfwatt.plan.Solver;
import wolfwatt.search.Algorithm;
import wolfwatt.search.Result;
import wolfwatt.search.Settings;

/**
 * The default solver. A wolf pack searches the whole problem through a {@link Decoder}, and a
 * {@link Refinement} finishes its leader. Its plans keep every hard limit.
 */
public final class IgwoSolver implements Solver {
  public static final String NAME = "igwo";

  private static final int WOLVES = 12;
  private static final int ITERATIONS = 20;

  /** Where generators cannot all be planned jointly, the start matters more. */
  private static final int LARGE_SITE_ITERATIONS = 400;

  /** Which parts run; the benchmark measures each alone. */
  enum Parts {
    PACK,
    REFINEMENT,
    BOTH
  }

  private final Parts parts;

  public IgwoSolver() {
    this(Parts.BOTH);
  }

  IgwoSolver(Parts parts) {
    this.parts = parts;
  }

  @Override
  public Plan solve(Problem problem, Options options) {
    long began = System.nanoTime();
    Deadline deadline = new Deadline(options.deadline());
    Terrain terrain = Terrain.of(new Model(problem), options.previous(), deadline);
    Decoder decoder = new Decoder(terrain);
    Schedule kept = decoder.repair(terrain.tieBreak().previous());
    Schedule start = parts == Parts.REFINEMENT ? kept : hunt(terrain, decoder, options.seed());
    if (parts != Parts.PACK) {
      Candidate best = Candidate.polished(terrain, start);
      if (options.previous().isPresent()) {
        best = Candidate.polished(terrain, kept).orBetter(best);
      }
      try (Crew crew = new Crew(options.threads())) {
        start = new Refinement(terrain, crew, options.seed(), best).run();
      }
    }
    return terrain
        .model()
        .evaluate(start)
        .foundBy(NAME, options.seed(), (System.nanoTime() - began) / 1e6);
  }

  private static Schedule hunt(Terrain terrain, Decoder decoder, long seed) {
    boolean large = terrain.model().generators() > Refinement.JOINT_GENERATORS;
    Settings settings =
        Settings.of(WOLVES, large ? LARGE_SITE_ITERATIONS : ITERATIONS, seed)
            .withStarts(List.of(decoder.plainWolf(false), decoder.plainWolf(true)))
            .withStop(terrain.deadline()::passed);
    Result result = Algorithm.IGWO.minimise(decoder, settings);
    return decoder.decode(result.best().genes());
  }
}
